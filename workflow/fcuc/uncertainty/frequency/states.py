"""Where frequency stands just before a trip: its distribution, states to plan on, and draws to test on."""

import functools

import numpy as np

from fcuc.case.readers.cells import FileFormat
from fcuc.case.types import Array, Case, FrequencyStates
from fcuc.errors import InputError
from fcuc.settings import FrequencySettings, MixtureComponent, Settings
from fcuc.uncertainty.frequency.quadrature import equal_bins, gauss_rule, quantiles
from fcuc.uncertainty.frequency.recording import Recording, read_recording
from fcuc.uncertainty.streams import generator

__all__ = [
    "Recording", "frequency_mixture", "frequency_recording", "frequency_samples", "frequency_states",
    "read_recording", "trial_frequencies",
]  # fmt: skip

FARTHEST = 0.05
"""The largest share by which a state may differ from the nominal frequency."""
_FIT_POINTS = 10_000


def frequency_recording(case: Case, settings: Settings) -> Recording | None:
    source = settings.frequency.recording
    return None if source is None else read_recording(source, case.nominal_hz, FileFormat(**case.file_format))


def frequency_mixture(case: Case, settings: Settings) -> list[MixtureComponent] | None:
    """The stated mixture or the recording's, with weights that add up to 1."""
    if recording := frequency_recording(case, settings):
        return list(_fitted(recording, settings.frequency.components, settings.seed))
    if (mixture := settings.frequency.law) is None:
        return None
    for part in mixture:
        _refuse_far(np.array([part.mean_hz]), case, "frequency.law: a mean_hz is")
        if part.std_hz > FARTHEST * case.nominal_hz:
            raise InputError(f"frequency.law: a std_hz is {part.std_hz:g}. Give it in Hz: 25 mHz is 0.025.")
    total = sum(part.weight for part in mixture)
    return [part.model_copy(update={"weight": part.weight / total}) for part in mixture]


def frequency_states(case: Case, settings: Settings) -> FrequencyStates:
    frequency = settings.frequency
    if frequency.risk:
        return _states_at_risk(case, settings, frequency.risk)
    if mixture := frequency_mixture(case, settings):
        rule = gauss_rule if frequency.rule == "gauss" else equal_bins
        hz, probability = rule(*_arrays(mixture), frequency.states)
        if (abs(hz / case.nominal_hz - 1) > FARTHEST).any():
            raise InputError(
                f"frequency.states: the distribution is so wide that its states run from {hz[0]:g} to "
                f"{hz[-1]:g} Hz. "
                "Check that its spread is in Hz, use fewer states, or set frequency.rule to bins."
            )
    else:
        return _given_states(case, settings)
    return FrequencyStates(hz, probability / probability.sum())


def _given_states(case: Case, settings: Settings) -> FrequencyStates:
    hz = np.array(settings.frequency.start_hz or [case.nominal_hz])
    probability = np.array(settings.frequency.probabilities or [1.0] * len(hz))
    _refuse_far(hz, case, "frequency.start_hz has")
    return FrequencyStates(hz, probability / probability.sum())


def _states_at_risk(case: Case, settings: Settings, risk: float) -> FrequencyStates:
    """The highest frequency below which the grid stands for at most `risk` of the time. Under a limit on the
    zenith, also the lowest above which it does."""
    signs = np.array([1.0, -1.0] if settings.security.zenith_hz else [1.0])
    if recording := frequency_recording(case, settings):
        weights = np.full(len(recording.hz), 1 / len(recording.hz))
        ends = [_highest_with_share_below(sign * recording.hz, weights, risk) for sign in signs]
    elif mixture := frequency_mixture(case, settings):
        weight, mean, std = _arrays(mixture)
        ends = [quantiles(weight, sign * mean, std, np.array([risk]))[0] for sign in signs]
    else:
        given = _given_states(case, settings)
        ends = [_highest_with_share_below(sign * given.hz, given.probability, risk) for sign in signs]
    hz = signs * ends
    for value in hz[abs(hz / case.nominal_hz - 1) > FARTHEST]:
        raise InputError(
            f"frequency.risk is {risk:g}, which puts the planned start at {value:g} Hz, far from the case's "
            f"{case.nominal_hz:g} Hz. Raise the risk, or check the distribution of frequency."
        )
    return FrequencyStates(hz, np.full(len(hz), 1 / len(hz)))


def _highest_with_share_below(values: Array, weights: Array, share: float) -> float:
    order = np.argsort(values)
    return float(values[order][np.searchsorted(weights[order].cumsum(), share + 1e-9)])


def frequency_samples(case: Case, settings: Settings, count: int, stream: int) -> Array:
    """Draws from the recording itself, or else from the mixture, or else from the given states."""
    rng = generator(settings, "frequency", stream)
    if recording := frequency_recording(case, settings):
        return rng.choice(recording.hz, count)
    if mixture := frequency_mixture(case, settings):
        weight, mean, std = _arrays(mixture)
        part = rng.choice(len(mixture), count, p=weight)
        return rng.normal(mean[part], std[part])
    states = _given_states(case, settings)
    return rng.choice(states.hz, count, p=states.probability)


def trial_frequencies(case: Case, settings: Settings, count: int, stream: int) -> Array:
    """As `frequency_samples`, unless `evaluation.frequency_law` gives the trial another distribution."""
    if law := settings.evaluation.frequency_law:
        settings = settings.model_copy(update={"frequency": FrequencySettings(law=law)})
    return frequency_samples(case, settings, count, stream)


def _arrays(mixture: list[MixtureComponent]) -> tuple[Array, Array, Array]:
    weight, mean, std = np.array([(part.weight, part.mean_hz, part.std_hz) for part in mixture]).T
    return weight, mean, std


def _refuse_far(hz: Array, case: Case, subject: str) -> None:
    for value in hz[abs(hz / case.nominal_hz - 1) > FARTHEST]:
        raise InputError(
            f"{subject} {value:g}, far from the case's {case.nominal_hz:g} Hz. Give the frequency itself in "
            f"Hz, such as {case.nominal_hz - 0.05:g}, not a deviation or mHz."
        )


@functools.lru_cache(maxsize=8)
def _fitted(recording: Recording, components: int, seed: int) -> tuple[MixtureComponent, ...]:
    distinct = len(np.unique(recording.hz))
    if distinct <= components:
        raise InputError(
            f"{recording.origin.source}, column frequency_hz: too few different values ({distinct}) to fit "
            f"frequency.components={components}. Give more samples, or list them in frequency.start_hz."
        )

    from sklearn.mixture import GaussianMixture

    centre, scale = recording.hz.mean(), recording.hz.std()
    # Standard units keep scikit-learn's variance floor harmless; means of sorted runs keep the tails.
    ordered = np.sort(recording.hz - centre) / scale
    edges = np.linspace(0, len(ordered), min(len(ordered), _FIT_POINTS) + 1).round().astype(int)
    points = np.add.reduceat(ordered, edges[:-1]) / np.diff(edges)
    mixture = GaussianMixture(
        components, covariance_type="spherical", tol=1e-5, max_iter=2000, random_state=seed
    )
    mixture.fit(points[:, None])
    parts = zip(mixture.means_[:, 0], mixture.covariances_, mixture.weights_, strict=True)
    return tuple(
        MixtureComponent(weight=weight, mean_hz=centre + scale * mean, std_hz=scale * np.sqrt(variance))
        for mean, variance, weight in sorted(parts)
    )
