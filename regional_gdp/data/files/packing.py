"""A parsed file as bytes: a line of JSON, then its months and its values. Nothing executable."""

import json
from dataclasses import asdict

import numpy as np

from regional_gdp.common.messages import Note, Text
from regional_gdp.data.observations import Contradiction, Input, Key, Observations, cut_into_series

_MONTH, _VALUE = np.dtype("<i8"), np.dtype("<f8")
_LENGTH_BYTES = 8


def pack(parsed: Input) -> bytes:
    points = parsed.observations.points
    header = {
        "input": [parsed.origin, parsed.sha256, parsed.source],
        "series": [[*key, len(series.values)] for key, series in points.items()],
        "notes": [asdict(note) for note in parsed.observations.notes],
        "pieces": parsed.observations.pieces,
        "contradictions": [
            [key, month, asdict(text)] for key, month, text in parsed.observations.contradictions
        ],
    }
    months = [series.first_months.astype(_MONTH).tobytes() for series in points.values()]
    values = [series.values.astype(_VALUE).tobytes() for series in points.values()]
    return b"".join([json.dumps(header).encode(), b"\n", *months, *values])


def unpack(packed: bytes) -> Input:
    line, _, numbers = packed.partition(b"\n")
    header = json.loads(line)
    half = len(numbers) // 2
    months, values = np.frombuffer(numbers[:half], _MONTH), np.frombuffer(numbers[half:], _VALUE)
    points = cut_into_series(header["series"], (months, values))
    origin, sha256, source = header["input"]
    notes = tuple(Note(**note) for note in header["notes"])
    contradictions = tuple(
        Contradiction(Key(*key), month, Text(**text))
        for key, month, text in header["contradictions"]
    )
    return Input(
        origin, sha256, source, Observations(points, notes, contradictions, header["pieces"])
    )


def pack_all(inputs: list[Input]) -> bytes:
    return b"".join(len(one).to_bytes(_LENGTH_BYTES) + one for one in map(pack, inputs))


def unpack_all(packed: bytes) -> list[Input]:
    inputs, end = [], 0
    while end < len(packed):
        start = end + _LENGTH_BYTES
        end = start + int.from_bytes(packed[end:start])
        inputs.append(unpack(packed[start:end]))
    return inputs
