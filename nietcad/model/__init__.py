"""What the user says, frozen: quantities, joints, boiler parts and the project."""
