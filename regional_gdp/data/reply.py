"""What passes from a service to the store."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Reply:
    """What a service sent, or its totals if too large to keep. It is read as a Document."""

    url: str
    content: bytes | Path  # a Path is a streamed download, in a temporary file
    request: str = ""  # the body of a POST
