"""What every layer needs: messages, formats, caches, atomic writes and plug-ins."""
