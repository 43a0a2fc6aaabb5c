"""Whether models read their settings' docstrings, which costs a tenth of a repeated run.

Only the schema and the app's forms show them, so the other commands switch this off before any
model is imported.
"""

wanted = True
