"""Questions about an estimate: compare, check, explain and releases."""
