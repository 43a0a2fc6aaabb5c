"""What a state's TOML file may say."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from regional_gdp.common.messages import InputError, Language, Note, Text
from regional_gdp.config.adjustments import ExpertAdjustment
from regional_gdp.config.agency import Agency
from regional_gdp.config.bulletin import Bulletin
from regional_gdp.config.naming import KEY, with_keys
from regional_gdp.config.settings import Settings
from regional_gdp.data.activity_names import activity_key
from regional_gdp.data.classification import (
    FINEST,
    LABELS,
    SPLITS,
    TAXES,
    TOTALS,
    coarsest,
    finest,
    sector_of,
)
from regional_gdp.data.territories import STATES, find_territory
from regional_gdp.data.text import series_name
from regional_gdp.indicators.proxy import AnyProxy, Proxy
from regional_gdp.indicators.tax_rates import TaxRates
from regional_gdp.methods.choices import BenchmarkMethod
from regional_gdp.seasonal import SeasonalOptions

Method = Literal["published", "calibrated"]
SeriesName = Annotated[str, AfterValidator(series_name), Field(min_length=1)]
# The national accounts do not split agriculture, and a total's name cannot be an activity's.
FARMING = "farming"


class TaxesConfig(Settings):
    """In each list, a quarter takes its growth from the first proxy that has it."""

    source: str = ""
    """Where this choice of proxies is published."""
    volume: list[AnyProxy] = Field(min_length=1)
    """Proxies for the volume of output."""
    price: list[AnyProxy] = Field(default_factory=list)
    """Proxies for the price of output. Left out: `consumer_prices`."""
    benchmark: BenchmarkMethod | None = None
    """Overrides the state's benchmarking method."""

    def lists(self) -> dict[str, list[Proxy]]:
        """The lists of proxies that were given, by role."""
        roles = ("volume", "price", "ci_volume", "ci_price")
        return {role: proxies for role in roles if (proxies := getattr(self, role, None))}

    def uses_other_activities(self) -> bool:
        return any(p.uses_other_activities() for ps in self.lists().values() for p in ps)


class ActivityConfig(TaxesConfig):
    """One activity. In each list, a quarter takes its growth from the first proxy that has it."""

    label: str = ""
    """Its name in publications. Left out: IBGE's."""
    includes: tuple[str, ...] = ()
    """The standard activities that it stands for, when its name is the state's own."""
    share: float | None = Field(default=None, gt=0, le=1)
    """Its share of agriculture or other services, used only if no edition at hand splits them."""
    ci_volume: list[AnyProxy] = Field(default_factory=list)
    """Proxies for the volume of intermediate consumption. Left out: as output."""
    ci_price: list[AnyProxy] = Field(default_factory=list)
    """Proxies for the price of intermediate consumption. Left out: as output."""
    missed_harvests: bool = False
    """Take a benchmark year that stands apart from both of its neighbours for a
    [harvest](harvests.md) that the proxies missed, and keep it in that year's busiest quarters."""


# One proxy, or a list of them in which each stands in for the one before.
Signal = Annotated[
    list[AnyProxy],
    Field(min_length=1),
    BeforeValidator(lambda given: given if isinstance(given, list) else [given]),
]


class Signals(Settings):
    """What may tell a state's growth from Brazil's, in one activity."""

    volume: list[Signal] = Field(default_factory=list)
    """Each gets a coefficient, on its growth in the state less its mean growth in all states. One
    that fewer than five states have is fitted on the state's own years."""
    price: list[AnyProxy] = Field(default_factory=list)
    """Prices that all states share. Each gets a coefficient in each state that has no data for
    `price_gap`, on its growth over consumer prices."""
    price_gap: list[Signal] = Field(default_factory=list)
    """Prices that differ between states. Each gets a coefficient as those of `volume` do."""

    @property
    def volumes(self) -> list[Proxy]:
        return [proxy for signal in self.volume for proxy in signal]

    @property
    def prices(self) -> list[Proxy]:
        return [*(proxy for signal in self.price_gap for proxy in signal), *self.price]


class OwnProxies(Settings):
    """In each list, a quarter takes its growth from the first proxy that has it."""

    volume: list[AnyProxy] = Field(min_length=1)
    """Proxies for the volume. The calibrated indicator comes after them."""
    price: list[AnyProxy] = Field(default_factory=list)
    """Proxies for the price. The calibrated indicator comes after them."""


class Calibration(Settings):
    """The calibrated method. It applies to all 27 states at once."""

    sum_to_brazil: bool = True
    """Make the states add up to the national accounts, activity by activity."""
    harvests: Literal["annual", "by-quarter"] = "annual"
    """`by-quarter`: each crop's change moves the quarters of [its harvest](harvests.md), and so
    does a benchmark that stands apart. `annual`: all quarters move alike, in fixed seasons."""
    signals: dict[str, Signals] = Field(default_factory=dict)
    """By activity of the national accounts, part of agriculture (`crops`), or `taxes`."""

    own: dict[str, OwnProxies] = Field(default_factory=dict)
    """By activity of the national accounts (`farming` for agriculture), or `taxes`: those that
    follow their own proxies, in this state only, while the rest stay calibrated."""

    @field_validator("own")
    @classmethod
    def _known_components(cls, own: dict[str, OwnProxies]) -> dict[str, OwnProxies]:
        known = (FARMING, *(name for name in coarsest(FINEST) if name != "agriculture"), TAXES)
        for name, lists in own.items():
            if name not in known:
                raise InputError.saying(
                    "'{name}' must be one of {known}", name=name, known=", ".join(known)
                )
            if any(proxy.uses_other_activities() for proxy in (*lists.volume, *lists.price)):
                raise InputError.saying("'{name}' cannot follow other activities here", name=name)
        return own

    @field_validator("signals")
    @classmethod
    def _known_activities(cls, signals: dict[str, Signals]) -> dict[str, Signals]:
        known = (*coarsest(FINEST), *SPLITS["agriculture"], TAXES)
        for name, chosen in signals.items():
            if name not in known:
                raise InputError.saying(
                    "'{name}' must be one of {known}", name=name, known=", ".join(known)
                )
            proxies = [*chosen.volumes, *chosen.prices]
            if name != TAXES and any(proxy.uses_other_activities() for proxy in proxies):
                raise InputError.saying(
                    "only taxes may follow other activities, and not '{name}'", name=name
                )
        return signals


class Config(Settings):
    """How one state's quarterly GDP is estimated."""

    state: str
    """The state, by letters, code or name."""
    simulated: bool = False
    """True for a made-up state; every output then says so."""
    agency: Agency = Agency()
    bulletin: Bulletin = Bulletin()
    method: Method = "published"
    """`published` follows `activities` and `taxes`; `calibrated` follows `calibration`."""
    calibration: Calibration | None = None
    """Left out: the built-in one."""
    weights: Literal["roll-forward", "last-benchmark"] = "roll-forward"
    """Past Contas Regionais: our own values of the year before, or their last year's prices."""
    nominal: Literal["price-indices", "ipca", "ipca-smoothed"] = "price-indices"
    """The headline nominal GDP: the sum of the activities, or volume times consumer prices, fitted
    to each year on its own (`ipca`) or by Denton, which leaves no step between years."""
    start: int = Field(default=2010, ge=1996, le=2100)
    """The first year published."""
    reference_year: int | None = Field(default=None, ge=1996, le=2100)
    """The year whose mean is 100 in the indices. Left out: the first year published."""
    benchmark: BenchmarkMethod = "denton"
    """How quarters are made to meet Contas Regionais."""
    denton_ending: Literal["annual-ratio", "free"] = "annual-ratio"
    """The last benchmarked quarter takes its year's ratio to the indicator, so that the next leaves
    no step; or it is left free, as in the publications."""
    denton_positive: bool = True
    """Keep Denton from giving a positive activity a negative quarter."""
    price_base: Literal["weighted", "plain"] = "weighted"
    """A price index's base: the previous year's mean price, weighted by volume or plain."""
    swap_seasons: Literal["always", "significant"] = "always"
    """When a stand-in takes the first proxy's seasonal pattern: always, or only where their
    patterns differ in a significant and stable way."""
    consumer_prices: list[AnyProxy] = Field(
        default=[{"proxy": "ipca"}, {"proxy": "national"}], min_length=1, validate_default=True
    )
    """The price level of the IPCA rule, and of activities that have no price list."""
    seasonal: SeasonalOptions = SeasonalOptions()
    activities: dict[str, ActivityConfig]
    """Together they must cover each standard activity once."""
    taxes: TaxesConfig = Field(
        default={"volume": [{"proxy": "value_added"}], "price": [{"proxy": "value_added"}]},
        validate_default=True,
    )
    """Net taxes on products. Left out: they keep their last ratio to value added."""
    tax_rates: TaxRates = Field(default_factory=dict)
    """[Changes of rate, and taxes that add to ICMS](#changes-of-tax-rates), as
    `[tax_rates.TAX.WHERE]`. The proxy `icms` reads them, under both methods."""
    adjustments: tuple[ExpertAdjustment, ...] = ()
    """Expert adjustments, each under `[[adjustments]]`."""

    aliases: dict[SeriesName, SeriesName] = Field(default_factory=dict)
    """The series that a heading of your own files stands for: `agua_faturada = "water.billed"`."""

    _notes: tuple[Note, ...] = ()

    @property
    def notes(self) -> tuple[Note, ...]:
        """What reading its file gave cause to say, under the method in use."""
        return tuple(note for note in self._notes if note.subject == self.method)

    def with_notes(self, notes: Iterable[Note]) -> Self:
        noted = self.model_copy()
        noted._notes = tuple(notes)
        return noted

    @property
    def name(self) -> str:
        return STATES[self.state].name if self.state in STATES else self.state

    @property
    def components(self) -> dict[str, TaxesConfig]:
        """The parts of GDP: the activities, then taxes."""
        return {**self.activities, TAXES: self.taxes}

    @property
    def holds_weights(self) -> bool:
        return self.weights == "last-benchmark"

    def benchmark_of(self, component: str) -> BenchmarkMethod:
        return self.components[component].benchmark or self.benchmark

    @property
    def follows_ipca(self) -> bool:
        return self.nominal != "price-indices"

    def includes(self, component: str) -> tuple[str, ...]:
        return (TAXES,) if component == TAXES else self.activities[component].includes

    def label(self, row: str, language: Language) -> str:
        if row in self.activities and self.activities[row].label:
            return self.activities[row].label
        return LABELS[row].in_language(language) if row in LABELS else row

    def row_named(self, typed: str, rows: Iterable[str]) -> str:
        """The key of the row that has this name or label, or else the name as it was typed."""
        own = self.activities
        return activity_key(typed, {row: own[row].label if row in own else "" for row in rows})

    def title(self, row: str) -> Text:
        return Text(self.label(row, "en"), self.label(row, "pt"))

    def name_of(self, row: str) -> Text:
        """For messages: the key in English, and the label in Portuguese."""
        return Text(row, self.label(row, "pt"))

    @model_validator(mode="before")
    @classmethod
    def _spell_out(cls, settings: Any) -> Any:
        if not isinstance(settings, dict):
            return settings
        settings = with_keys(settings)
        if isinstance(state := settings.get("state"), str | int):
            settings["state"] = find_territory(str(state)) or str(state)
        if isinstance(activities := settings.get("activities"), dict):
            settings["activities"] = {
                name: {"includes": [name], **activity} if isinstance(activity, dict) else activity
                for name, activity in activities.items()
            }
        return settings

    @field_validator("activities")
    @classmethod
    def _cover_the_economy(cls, activities: dict[str, ActivityConfig]) -> dict[str, ActivityConfig]:
        for name, activity in activities.items():
            _check_activity(name, activity.includes)
        count = Counter(p for activity in activities.values() for p in finest(activity.includes))
        if twice := ", ".join(part for part in FINEST if count[part] > 1):
            raise InputError.saying("counted more than once: {twice}", twice=twice)
        if missing := ", ".join(part for part in FINEST if not count[part]):
            raise InputError.saying(
                "no activity covers {missing}; add them, or list them in another's `includes`",
                missing=missing,
            )
        if all(activity.uses_other_activities() for activity in activities.values()):
            raise InputError.saying("at least one activity must not depend on the others")
        order = {name: FINEST.index(finest(a.includes)[0]) for name, a in activities.items()}
        return {name: activities[name] for name in sorted(order, key=order.__getitem__)}

    @model_validator(mode="after")
    def _known_state(self) -> Self:
        if self.state not in STATES and not self.simulated:
            raise InputError.saying(
                "state: '{state}' is no Brazilian state; write its letters, such as \"ES\"",
                state=self.state,
            )
        return self

    @model_validator(mode="after")
    def _adjustments_apply(self) -> Self:
        taken = set()
        for number, adjustment in enumerate(self.adjustments, start=1):
            place, name = f"adjustments[{number}]", adjustment.activity
            if name not in self.components:
                known = ", ".join(self.components)
                raise InputError.saying(
                    "{place}: under the {method} method, '{name}' must be one of {known}",
                    place=place,
                    method=self.method,
                    name=name,
                    known=known,
                )
            for quarter in adjustment.quarters:
                if (name, quarter) in taken:
                    raise InputError.saying(
                        "{place}: {name} is already adjusted in {quarter}; keep one of the two",
                        place=place,
                        name=name,
                        quarter=quarter,
                    )
                taken.add((name, quarter))
        return self


def _check_activity(name: str, includes: tuple[str, ...]) -> None:
    if name in TOTALS or not KEY.fullmatch(name):
        raise InputError.saying(
            "'{name}' cannot name an activity: use a-z, 0-9 and _, and not the name of a total",
            name=name,
        )
    known = ", ".join((*FINEST, *SPLITS))
    if not includes or (unknown := [p for p in includes if p not in (*FINEST, *SPLITS)]):
        what = unknown[0] if includes else name
        raise InputError.saying(
            "'{what}' is no standard activity; name one of {known}, or list some in `includes`",
            what=what,
            known=known,
        )
    if name in (*FINEST, *SPLITS) and set(finest(includes)) != set(finest([name])):
        raise InputError.saying(
            "'{name}' is a standard name, so give this group of activities another", name=name
        )
    if len({sector_of(part) for part in includes}) > 1:
        raise InputError.saying(
            "'{name}' mixes sectors; keep agriculture, industry and services apart", name=name
        )
