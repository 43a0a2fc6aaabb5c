"""What is wrong, missing or stale in a state's data."""
