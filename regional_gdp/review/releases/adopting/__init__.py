"""An agency's published series, from its own file to a release."""
