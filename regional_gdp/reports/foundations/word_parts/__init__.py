"""The parts of a Word file. Only `word.as_docx` imports them, when it must."""
