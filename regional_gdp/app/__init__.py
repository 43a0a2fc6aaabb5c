"""The browser face: a local server over the public functions, with no logic of its own."""
