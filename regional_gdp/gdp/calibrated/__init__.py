"""The calibrated method: Brazil's growth, corrected by how each state's proxies part from it."""
