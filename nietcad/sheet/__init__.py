"""What a calculation sheet contains, and how it falls onto pages."""
