"""Past years as they would have been estimated, and the intervals that follow."""
