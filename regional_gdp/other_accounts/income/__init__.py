"""Income and financial accounts: from GDP to net lending, and how it was financed."""
