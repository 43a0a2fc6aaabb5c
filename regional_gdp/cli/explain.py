"""The `explain` command."""

from typing import Annotated

import regional_gdp as rg
from regional_gdp.cli import completion
from regional_gdp.cli.options import ONE_STATE, AsOf, Data, Method, Offline, argument
from regional_gdp.cli.run import estimated
from regional_gdp.cli.terminal import talking
from regional_gdp.common.messages import InputError, msg

OneState = Annotated[str, argument("STATE", *ONE_STATE)]
Quarter = Annotated[str, argument("QUARTER", msg("2024Q1, 2024T1 or 2024.I."))]
Activity = Annotated[
    str,
    argument(
        "ACTIVITY",
        msg("A name in quarterly.csv, or its label. Default: gdp."),
        completion.activities,
    ),
]


def explain(
    state: OneState,
    quarter: Quarter,
    activity: Activity = "gdp",
    data: Data = None,
    offline: Offline = False,
    method: Method = None,
    as_of: AsOf = None,
) -> None:
    from regional_gdp.config.methods import is_all
    from regional_gdp.review import explaining
    from regional_gdp.review.explaining.place import read_quarter

    with talking(answering=True) as terminal:
        if is_all(state):
            raise InputError.saying("Name one state, such as ES.")
        estimate = estimated(state, data, method=method, as_of=as_of, offline=offline)
        assert isinstance(estimate, rg.Estimate)
        period, last = read_quarter(estimate, quarter), estimate.quarters[-1]
        if period > last:
            estimate = rg.estimate(state, estimate.snapshot, method=method, through=period)
            assert isinstance(estimate, rg.Estimate)
            text = msg(
                "A run ends in {last}; this figure is that of --through {period}.",
                last=last,
                period=period,
            )
            terminal.warn([text.as_note("through", warning=True)])
        explanation = explaining.explain(estimate, period, activity)
        terminal.warn(estimate.snapshot.notes)
        terminal.show(explanation.text(terminal.language))
