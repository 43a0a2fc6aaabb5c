"""Published runs: kept, rebuilt and compared."""
