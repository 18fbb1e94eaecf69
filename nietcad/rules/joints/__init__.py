"""What the rule sets for seams and splices have in common."""
