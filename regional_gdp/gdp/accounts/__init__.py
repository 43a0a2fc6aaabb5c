"""The production account: activities, taxes and their totals."""
