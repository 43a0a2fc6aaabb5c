"""Quarterly government consumption from budget reports, by Ipea's method."""
