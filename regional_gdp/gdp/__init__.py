"""The estimate. Start at `pipeline.py`."""
