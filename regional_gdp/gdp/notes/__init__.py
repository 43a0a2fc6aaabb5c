"""What must be said about an estimate."""
