"""Supply-use tables: a base year projected by product, and balanced."""
