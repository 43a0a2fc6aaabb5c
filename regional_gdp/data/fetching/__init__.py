"""Filling the store from the services. Nothing else touches the network."""
