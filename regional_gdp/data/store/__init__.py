"""The local store: every reply and imported file, as it came, with its history."""
