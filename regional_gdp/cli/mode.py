"""The options that hold for every command: the language, and how much is said."""

import os
from collections.abc import Sequence
from contextvars import ContextVar
from itertools import takewhile
from typing import NamedTuple

from regional_gdp.common.messages import Language

LANGUAGE_VARIABLE = "REGIONAL_GDP_LANG"
QUIET, VERBOSE = ("--quiet", "-q"), ("--verbose", "-v")


class Mode(NamedTuple):
    language: Language = "pt"
    quiet: bool = False
    verbose: bool = False


MODE = ContextVar("mode", default=Mode())  # noqa: B039 - a tuple cannot change


def mode_of(arguments: Sequence[str]) -> Mode:
    """Read ahead of the parser, whose own help and errors need it. The last choice wins."""
    language, loudness = os.environ.get(LANGUAGE_VARIABLE, ""), ""
    words = list(takewhile("--".__ne__, arguments))
    for word, following in zip(words, [*words[1:], ""], strict=False):
        name, _, value = word.partition("=")
        if name == "--lang":
            language = value or following
        elif word in QUIET + VERBOSE:
            loudness = word
    return Mode("en" if language.lower() == "en" else "pt", loudness in QUIET, loudness in VERBOSE)
