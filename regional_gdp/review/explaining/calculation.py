"""A sum that can be keyed into a calculator, from top to bottom."""

import math
import operator
from dataclasses import dataclass

from regional_gdp.common.messages import Text

TIMES, OVER, PLUS, MINUS = "×", "÷", "+", "-"
_OPERATIONS = {TIMES: operator.mul, OVER: operator.truediv, PLUS: operator.add, MINUS: operator.sub}


@dataclass(frozen=True)
class Step:
    name: str
    label: Text
    value: float
    operation: str = TIMES  # on the result so far; the first step's is not used


@dataclass(frozen=True)
class Calculation:
    title: Text
    steps: tuple[Step, ...]
    result: float  # as the estimate has it, and not worked out from the steps

    @property
    def exists(self) -> bool:
        """False across a missing index, or an activity that the state does not have."""
        return math.isfinite(self.result) and all(
            math.isfinite(step.value) and (step.operation != OVER or step.value != 0)
            for step in self.steps
        )

    def redone(self) -> float:
        value = self.steps[0].value
        for step in self.steps[1:]:
            value = _OPERATIONS[step.operation](value, step.value)
        return value
