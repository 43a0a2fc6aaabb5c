"""What the data at hand lack, before any run."""

from dataclasses import replace

from regional_gdp.common.messages import InputError, SourceUnavailableError, joined
from regional_gdp.config.files import StateSpec
from regional_gdp.config.methods import configs_for, is_all
from regional_gdp.data.aliases import with_aliases
from regional_gdp.data.inputs import DataSpec, load_data
from regional_gdp.data.snapshot import Snapshot
from regional_gdp.review.checks.report import Report
from regional_gdp.review.checks.state import check_state


def check(state: StateSpec, data: DataSpec = None, *, method: str | None = None) -> Report:
    """Which of a state's series are missing, late or suspect. Nothing is fetched.

    It also answers when no estimate can be built, and then `.obstacle` says why.
    """
    if is_all(state):
        raise InputError.saying("Check one state at a time.")
    (config,) = configs_for(state, method)
    try:
        snapshot = load_data([], data, offline=True)
    except SourceUnavailableError as error:
        report = check_state(config, Snapshot([]))
        return replace(report, obstacle=joined([error.text, report.obstacle], "\n"))
    return check_state(config, with_aliases(snapshot, config.aliases))
