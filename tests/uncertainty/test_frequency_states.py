import numpy as np
import pytest
from numpy.polynomial.hermite_e import hermegauss
from scipy.stats import norm

from fcuc.errors import InputError, InputWarning
from fcuc.uncertainty.frequency import recording
from fcuc.uncertainty.frequency.slices import trial_slices
from fcuc.uncertainty.frequency.states import (
    frequency_mixture,
    frequency_samples,
    frequency_states,
    read_recording,
)

BIMODAL = [{"mean_hz": 49.975, "std_hz": 0.025}, {"mean_hz": 50.025, "std_hz": 0.025}]
SKEWED = [{"mean_hz": 49.9, "std_hz": 0.1}, {"weight": 3, "mean_hz": 50.02, "std_hz": 0.03}]


@pytest.fixture
def states(make_case, make_settings):
    return lambda **keys: frequency_states(make_case(), make_settings({"frequency": keys}))


def write(path, values):
    path.write_text("second,frequency_hz\n" + "".join(f"{i},{hz}\n" for i, hz in enumerate(values)))
    return str(path)


def test_given_states(states):
    assert (list(states().hz), list(states().probability)) == ([50], [1])
    assert list(states(start_hz=[49.9, 50.1]).probability) == [0.5, 0.5]
    assert states(
        start_hz=[49.9, 50, 50.1], probabilities=[0.333, 0.3333, 0.333]
    ).probability.sum() == pytest.approx(1)


def test_the_gauss_rule_of_the_bimodal_law(states):
    found = states(law=BIMODAL)
    assert found.hz == pytest.approx([49.9441, 50, 50.0559], abs=1e-5)
    assert found.probability == pytest.approx([0.2, 0.6, 0.2])


@pytest.mark.parametrize("count", [1, 2, 15])
def test_the_gauss_rule_of_a_normal_law_is_hermites(states, count):
    found, (nodes, masses) = states(law=BIMODAL[:1], states=count), hermegauss(count)
    assert found.hz == pytest.approx(49.975 + 0.025 * nodes, abs=1e-10)
    assert found.probability == pytest.approx(masses / masses.sum(), rel=1e-6, abs=0)


def test_fifteen_states_keep_29_moments(states):
    found, z = states(law=SKEWED, states=15), np.linspace(-20, 20, 8001)
    density = 0.25 * norm.pdf(z, -1, 1) + 0.75 * norm.pdf(z, 0.2, 0.3)
    for power in range(30):
        exact = np.trapezoid(density * z**power, z)
        assert found.probability @ ((found.hz - 50) / 0.1) ** power == pytest.approx(exact, rel=1e-7)


@pytest.mark.parametrize("count", [1, 4])
def test_bins_are_the_means_of_sorted_draws(states, make_case, make_settings, count):
    draws = frequency_samples(make_case(), make_settings({"frequency.law": SKEWED}), 200_000, 1)
    found = states(law=SKEWED, rule="bins", states=count)
    assert found.hz == pytest.approx(np.sort(draws).reshape(count, -1).mean(axis=1), abs=1e-3)
    assert found.probability == pytest.approx(1 / count)


@pytest.mark.parametrize(
    "keys",
    [
        {"start_hz": [0.05]},
        {"start_hz": [49950]},
        {"law": [{"mean_hz": 60, "std_hz": 0.02}]},
        {"law": [{"mean_hz": 50, "std_hz": 25}]},
        {"law": [{"mean_hz": 50, "std_hz": 2}]},
    ],
)
def test_states_far_from_nominal_are_refused(states, keys):
    with pytest.raises(InputError, match=r"frequency\..*in Hz"):
        states(**keys)


def test_a_recording_gives_back_its_law_and_its_own_samples(make_case, make_settings, tmp_path):
    rng = np.random.default_rng(0)
    hz = np.concatenate([rng.normal(49.95, 0.01, 4000), rng.normal(50.03, 0.02, 12_000)]).round(4)
    case, settings = make_case(), make_settings({"frequency.recording": write(tmp_path / "f.csv", hz)})
    law = [(part.weight, part.mean_hz, part.std_hz) for part in frequency_mixture(case, settings)]
    assert np.array(law) == pytest.approx(np.array([(0.25, 49.95, 0.01), (0.75, 50.03, 0.02)]), abs=2e-3)
    first, again, other = (frequency_samples(case, settings, 50, stream) for stream in (1, 1, 2))
    assert np.isin(first, hz).all()
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_false_and_blank_samples_go_and_a_real_dip_stays(tmp_path):
    with pytest.warns(InputWarning, match="samples left out: 1, the first in row [34]"):
        found = read_recording(write(tmp_path / "f.csv", [50, 0.02, "", 48.9, 49.9, 50.1]), 50)
    assert list(found.hz) == [50, 48.9, 49.9, 50.1]
    assert list(read_recording(write(tmp_path / "f.csv", [49.8]), 50).hz) == [49.8]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ([-12, 30, 8], "row 2, column frequency_hz: -12"),
        ([60, 60.1], "far from"),
        ([50] * 9, "too few"),
        ([""], "no values"),
    ],
)
def test_a_bad_recording_is_refused(states, tmp_path, values, message):
    with pytest.raises(InputError, match=rf"f\.csv.*{message}"):
        states(recording=write(tmp_path / "f.csv", values))


def test_a_recording_needs_its_column(tmp_path):
    (tmp_path / "f.csv").write_text("time,hz\n1,50\n")
    with pytest.raises(InputError, match="column frequency_hz: it is missing"):
        read_recording(tmp_path / "f.csv", 50)


def test_the_el_hierro_layout(tmp_path, monkeypatch):
    (tmp_path / "day.TXT").write_text("1.0\t  50.0\t1\t1\n2.0\t 0.5\t0\t1\n1.5\t  48.5\t1\t1\n")
    monkeypatch.setattr(recording, "retrieve", lambda _: [tmp_path / "day.TXT"])
    found = read_recording("el-hierro-frequency", 60)
    assert found.hz == pytest.approx([60, 58.2])
    assert len(found.repairs) == 2


def test_a_risk_plans_from_that_quantile_of_a_law(states):
    found = states(law=[{"mean_hz": 50, "std_hz": 0.05}], risk=0.005)
    assert (found.hz.tolist(), found.probability.tolist()) == ([pytest.approx(50 - 0.05 * 2.575829)], [1])


@pytest.mark.parametrize(("risk", "planned_hz"), [(0.005, 49.0), (0.01, 49.5), (0.025, 49.6), (0.03, 50.0)])
def test_at_most_the_risk_of_a_recording_lies_below_the_planned_start(states, tmp_path, risk, planned_hz):
    write(tmp_path / "hz.csv", [50.0] * 50 + [49.5, 49.0, 49.6] + [50.01] * 47)
    assert states(recording=str(tmp_path / "hz.csv"), risk=risk).hz.tolist() == [planned_hz]


def test_a_zenith_limit_adds_the_upper_tail_and_the_trial_still_draws_from_all(make_case, make_settings):
    given = {"start_hz": [49.8, 49.9, 50.1, 50.2], "probabilities": [0.05, 0.45, 0.3, 0.2], "risk": 0.1}
    chosen = make_settings({"frequency": given, "security.zenith_hz": 51})
    assert frequency_states(make_case(), chosen).hz.tolist() == [49.9, 50.2]
    assert set(frequency_samples(make_case(), chosen, 500, 1)) == set(given["start_hz"])


def test_a_risk_needs_a_distribution(make_settings):
    with pytest.raises(ValueError, match="risk needs a distribution of frequency"):
        make_settings({"frequency.risk": 0.01})


@pytest.mark.parametrize("seed", range(3))
def test_the_trials_slices_weigh_a_tail_as_the_closed_form_does(seed, make_case, make_settings):
    """The mean fall below a level 1.5 standard deviations under the mean. A hundred plain draws give it with
    a standard error of a half."""
    law = [{"mean_hz": 50, "std_hz": 0.04}]
    slices = trial_slices(make_case(), make_settings({"seed": seed, "evaluation": {"frequency_law": law}}), 1)
    assert len(slices.hz) == 100
    assert slices.probability @ np.maximum(49.94 - slices.hz, 0) == pytest.approx(
        0.04 * (norm.pdf(1.5) - 1.5 * norm.sf(1.5)), rel=0.04
    )
