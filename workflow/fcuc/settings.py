"""The settings, and how files and `--set` override their defaults. `config/README.md` explains each key."""

import datetime
import itertools
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_serializer, model_validator

from fcuc.credentials import hidden
from fcuc.requirements import settings_of
from fcuc.validation import Count, Names, NonNegative, Positive, Section, listed


class CaseSettings(Section):
    day: datetime.date | None = None
    move_to: datetime.date | None = None
    inertia_scale: Positive = 1.0
    governor_time_scale: Positive = 1.0
    renewable_scale: NonNegative = 1.0
    converter_scale: NonNegative = 1.0
    storage_scale: NonNegative = 1.0
    notice_h: dict[str, Annotated[NonNegative, Field(le=24)] | None] = {}
    mttf_h: dict[str, Annotated[float, Field(ge=1)]] = {}
    redispatch_max_share: Annotated[NonNegative, Field(le=1)] | None = None


class ModelSettings(Section):
    formulation: Literal["energy", "energy-trajectories", "power"] = "energy"
    uncertainty: Literal["none", "stochastic", "robust"] = "none"
    extension: str | None = None
    fast_starts: bool = True


class SecuritySettings(Section):
    n_1: Literal["none", "units", "all"] = "none"
    rocof_hz_per_s: Positive | None = None
    rocof_window_s: Annotated[Positive, Field(le=5)] | None = None
    nadir_hz: Positive | None = None
    steady_state_hz: Positive | None = None
    zenith_hz: Positive | None = None
    load_loss_mw: Positive | None = None
    min_inertia_mws: Positive | None = None
    max_non_synchronous_share: Annotated[NonNegative, Field(le=1)] | None = None
    max_loss_mw: Positive | None = None
    nadir_method: Literal["simulation", "governor-ramp", "envelope", "piecewise", "bounds"] = "simulation"
    delivery_time_s: Positive | None = None
    trip_records: str | None = None
    outages: Names | None = None
    unit_loss: Literal["output", "capacity"] = "output"
    periods: Annotated[list[Count], BeforeValidator(listed)] | None = None
    margin_mw: NonNegative = 0.0
    margin_quantile: Annotated[float, Field(gt=0, le=1)] | None = None
    converter_support: Literal["held-back", "free"] = "held-back"
    relays: Literal["not-counted", "priced"] = "not-counted"
    steady_state_method: Literal["limit", "shedding"] = "limit"
    outage_form: Literal["compact", "iterated", "extensive"] = "compact"

    @property
    def has_limits(self) -> bool:
        """Whether any trip has to be survived."""
        limits = self.rocof_hz_per_s, self.nadir_hz, self.steady_state_hz, self.zenith_hz, self.max_loss_mw
        return self.n_1 != "none" or any(limits)

    @property
    def has_frequency_limits(self) -> bool:
        """A steady state that is kept by shedding load at a price is no limit."""
        settled_hz = self.steady_state_hz if self.steady_state_method == "limit" else None
        return any((self.rocof_hz_per_s, self.nadir_hz, self.zenith_hz, settled_hz))

    @property
    def has_operator_rules(self) -> bool:
        return any(getattr(self, key) is not None for key in settings_of("operator's rule").values())


class RobustSettings(Section):
    picks: Literal["adversary", "operator"] = "adversary"
    budget_down: Annotated[int, Field(ge=0)] | None = None
    budget_up: Annotated[int, Field(ge=0)] | None = None
    interval_reserves: bool = False


class HorizonSettings(Section):
    window_h: Positive | None = None
    look_ahead_h: NonNegative = 0.0


class SimulationSettings(Section):
    duration_s: Annotated[Positive, Field(le=600)] = 30.0


class MixtureComponent(Section):
    weight: Positive = 1.0
    mean_hz: Positive
    std_hz: Positive


class FrequencySettings(Section):
    """Where frequency stands just before a trip. With none of the three sources, it is nominal."""

    start_hz: Annotated[list[Positive], BeforeValidator(listed)] | None = None
    law: Annotated[list[MixtureComponent], Field(min_length=1)] | None = None
    recording: str | None = None
    probabilities: list[Positive] | None = None
    components: Annotated[Count, Field(le=10)] = 2
    states: Annotated[Count, Field(le=15)] = 3
    rule: Literal["gauss", "bins"] = "gauss"
    system_droop_mw_per_hz: NonNegative = 0.0
    risk: Annotated[Positive, Field(lt=0.5)] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        if sum(source is not None for source in (self.start_hz, self.law, self.recording)) > 1:
            raise ValueError("set only one of start_hz, law and recording")
        if self.risk and not (self.start_hz or self.law or self.recording):
            raise ValueError("risk needs a distribution of frequency. Set start_hz, law or recording")
        if self.start_hz == []:
            raise ValueError("start_hz needs at least one value")
        if self.probabilities is not None and (
            len(self.probabilities) != len(self.start_hz or []) or abs(sum(self.probabilities) - 1) > 1e-3
        ):
            raise ValueError("probabilities needs one value for each of start_hz, adding up to 1")
        return self


class ForecastSettings(Section):
    history: str | None = None
    history_days: Annotated[int, Field(ge=7, le=3660)] = 60
    order: Annotated[Count, Field(le=48)] = 3
    paths: Annotated[int, Field(ge=2, le=10_000)] = 200
    block_h: Positive | None = None
    centre_on_history: Names = []
    certain: Names = []
    held_out_days: Count = 30


class ScenarioSettings(Section):
    file: str | None = None
    count: Count = 5
    reduction: Literal["fast-forward", "k-means"] = "fast-forward"
    coverage: Annotated[float, Field(gt=0, le=1)] = 0.9
    failures: bool = False
    failure_periods: Annotated[list[Count], BeforeValidator(listed), Field(min_length=1)] | None = None


class EvaluationSettings(Section):
    draws: Annotated[int, Field(ge=2, le=10_000)] = 100
    value_of_lost_load: Positive = 5000.0
    foresight_draws: Count = 5
    trial: Literal["hourly", "frozen"] | None = None
    look_ahead_h: Annotated[NonNegative, Field(le=24)] = 0.0
    load: str | None = None
    frequency_law: Annotated[list[MixtureComponent], Field(min_length=1)] | None = None


class BacktestSettings(Section):
    starts: Annotated[list[datetime.date], BeforeValidator(listed)] = []
    days: Annotated[Count, Field(le=3660)] = 7
    days_per_job: Count = 31

    @model_validator(mode="after")
    def _spells_are_apart(self) -> Self:
        for earlier, later in itertools.pairwise(self.starts):
            if (later - earlier).days < self.days:
                raise ValueError(
                    f"starts has {later} after {earlier}, but each spell lasts {self.days} days. List the "
                    "dates in order and at least that far apart, or lower days"
                )
        return self


SpeedUp = Literal[
    "by_period", "valid_inequalities", "symmetry_aggregation", "relaxation_first", "rounding_cuts", "diving",
    "mean_failures_first",
]  # fmt: skip
_STORED_SPEED_UPS = {
    "branch_and_price": "by_period", "cost_tables": "", "enumeration_bounds": "", "decomposition": "",
    "column_generation": "", "perspective_cuts": "", "rounding_up": "", "tuned_options": "",
}  # fmt: skip
"""Names that stored settings may hold, each with the speed-up that it stands for, if any does."""


def _migrated(speed_ups: Any) -> Any:
    if not isinstance(speed_ups, Mapping):
        return speed_ups
    return {name: is_on for key, is_on in speed_ups.items() if (name := _STORED_SPEED_UPS.get(key, key))}


class SolverSettings(Section):
    name: str = "highs"
    strategy: Literal["auto", "plain"] = "auto"
    speed_ups: Annotated[dict[SpeedUp, bool], BeforeValidator(_migrated)] = {}
    gap: Annotated[NonNegative, Field(lt=1)] = 0.001
    time_limit_s: Positive | None = None
    threads: Count = 1
    screening: bool = True
    options: dict[str, bool | int | float | str] = Field(default={}, repr=False)

    @field_serializer("options", when_used="json")
    def _without_credentials(self, options: dict[str, Any]) -> dict[str, Any]:
        return hidden(options, "solver.options")


class Settings(Section):
    seed: Annotated[int, Field(ge=0, lt=2**32)] = 0
    case: CaseSettings = CaseSettings()
    model: ModelSettings = ModelSettings()
    security: SecuritySettings = SecuritySettings()
    robust: RobustSettings = RobustSettings()
    horizon: HorizonSettings = HorizonSettings()
    simulation: SimulationSettings = SimulationSettings()
    frequency: FrequencySettings = FrequencySettings()
    forecast: ForecastSettings = ForecastSettings()
    scenarios: ScenarioSettings = ScenarioSettings()
    evaluation: EvaluationSettings = EvaluationSettings()
    backtest: BacktestSettings = BacktestSettings()
    solver: SolverSettings = SolverSettings()

    @model_validator(mode="after")
    def _blocks_fit(self) -> Self:
        if self.scenarios.file is None and self.scenarios.count > self.forecast.paths:
            raise ValueError("scenarios.count must not exceed forecast.paths")
        for first, second, clash in self._clashes():
            if clash:
                raise ValueError(f"{first} does not work {second}. Change one of them")
        return self

    def _clashes(self) -> list[tuple[str, str, bool]]:
        model, security, robust = self.model, self.security, self.robust
        sheds = security.steady_state_method == "shedding"
        shedding, is_robust = "security.steady_state_method=shedding", model.uncertainty == "robust"
        relays, priced = "security.relays=priced", security.relays == "priced"
        sized = security.margin_quantile is not None
        fixed_loss, is_fixed = "security.unit_loss=capacity", security.unit_loss == "capacity"
        return [
            (fixed_loss, f"with security.n_1={security.n_1}", is_fixed and security.n_1 != "none"),
            (fixed_loss, "with security.max_loss_mw", is_fixed and security.max_loss_mw is not None),
            (fixed_loss, "with robust.interval_reserves", is_fixed and robust.interval_reserves),
            (fixed_loss, f"with {shedding}", is_fixed and sheds),
            (fixed_loss, f"with {relays}", is_fixed and priced),
            (fixed_loss, "with frequency states", is_fixed and self.frequency != FrequencySettings()),
            ("security.margin_quantile", "without evaluation.load", sized and self.evaluation.load is None),
            ("security.margin_quantile", "with security.n_1=none", sized and security.n_1 == "none"),
            (shedding, "without security.steady_state_hz", sheds and security.steady_state_hz is None),
            (shedding, "with model.uncertainty=robust", sheds and is_robust),
            (shedding, "with frequency.risk", sheds and self.frequency.risk is not None),
            (
                shedding,
                f"with model.formulation={model.formulation}",
                sheds and model.formulation != "energy",
            ),
            (
                relays,
                "without security.nadir_hz and security.nadir_method=simulation",
                priced and not self.cuts_nadir,
            ),
            (relays, "with model.uncertainty=robust", priced and is_robust),
            (relays, f"with model.formulation={model.formulation}", priced and model.formulation == "power"),
            (relays, "with frequency states", priced and self.frequency != FrequencySettings()),
            (relays, f"with {shedding}", priced and sheds),
            ("security.outage_form", f"without {shedding}", security.outage_form != "compact" and not sheds),
            (
                "security.margin_mw",
                "with security.n_1=none",
                security.margin_mw > 0 and security.n_1 == "none",
            ),
            (
                "scenarios.failure_periods",
                "without scenarios.failures, or with horizon.window_h",
                self.scenarios.failure_periods is not None
                and (not self.scenarios.failures or self.horizon.window_h is not None),
            ),
            (
                "scenarios.failures",
                "without model.uncertainty=stochastic and model.formulation=energy",
                self.scenarios.failures
                and (model.uncertainty, model.formulation) != ("stochastic", "energy"),
            ),
            (
                "robust.budget_down with robust.picks=adversary",
                "with security.n_1=all or security.nadir_method=simulation",
                self.has_adversary and (security.n_1 == "all" or self.cuts_nadir),
            ),
            (
                "model.extension",
                "with robust.budget_down and robust.picks=adversary, whose scenarios it would not see",
                model.extension is not None and self.has_adversary,
            ),
            (
                "robust.budget_up",
                "with robust.picks=adversary, who never picks a good hour",
                is_robust and robust.picks == "adversary" and robust.budget_up is not None,
            ),
        ]

    @property
    def has_adversary(self) -> bool:
        budgeted = self.robust.picks == "adversary" and self.robust.budget_down is not None
        return self.model.uncertainty == "robust" and budgeted

    @property
    def starts_in_scenarios(self) -> bool:
        """Whether each scenario decides for itself when the units with a `notice_h` run."""
        model = self.model
        is_served = model.formulation == "energy" and self.security.steady_state_method == "limit"
        return model.fast_starts and model.uncertainty != "none" and is_served

    @property
    def cuts_nadir(self) -> bool:
        return self.security.nadir_hz is not None and self.security.nadir_method == "simulation"
