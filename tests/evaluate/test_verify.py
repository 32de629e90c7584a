"""`fcuc verify`, and the simulator against ANDES. On a new machine, ANDES first generates its code."""

import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from builders import battery, dispatch, island, settings, with_units
from fcuc.api import verifying
from fcuc.api.result_folder import replaceable
from fcuc.case.devices import FastResponse, Protection, SheddingStep
from fcuc.case.governors import GovernorRecord
from fcuc.case.schedules import schedule_table
from fcuc.case.write import write_case
from fcuc.dynamics.trips import Trips
from fcuc.errors import InputError
from fcuc.evaluate.verify import process, replay
from fcuc.evaluate.verify.replay import replay_together, replay_trips
from fcuc.evaluate.verify.selection import ranked_trips
from governor_records import capped, governed, governed_island, record

POWER_MW = [[20, 30, 25], [20, 64, 25], [15, 5, 20], [15, 5, 15]]
"""In the second period 'Cycle' has only 6 MW of headroom."""
DEMAND_MW = np.sum(POWER_MW, axis=0)
SHORT = {"simulation.duration_s": 4}


def fleet_of(*names, **fields):
    case = governed_island(names, DEMAND_MW, load_damping_pu=1, **fields)
    return with_units(case, dead_band_hz=0.0)


def schedule_of(case):
    return schedule_table(case, [dispatch(case, POWER_MW)]).drop(columns="scenario")


def trip(case, headroom_mw=30.0, lost_mw=20.0, footroom_mw=25.0, start_fall_hz=0.0):
    """A loss from outside, which every responder answers."""
    ones = np.ones((1, len(case.responders)))
    scalars = np.array([[180.0], [lost_mw], [start_fall_hz]])
    return Trips(ones, headroom_mw * ones, footroom_mw * ones, *scalars)


def command(*arguments, before=""):
    """Runs fcuc, and fails if ANDES entered its process."""
    script = (
        f"import sys\n{before}\nfrom fcuc.cli import main\n"
        "try:\n    main()\nfinally:\n    assert not sys.modules.get('andes')"
    )
    return subprocess.run(
        [sys.executable, "-c", script, *map(str, arguments)], capture_output=True, text=True
    )


def test_tgov1_ieeeg1_and_gast_agree_with_andes_through_the_command(tmp_path):
    case, out = fleet_of("TGOV1", "IEEEG1", "GAST", "TGOV1"), tmp_path / "out"
    write_case(case, tmp_path / "case")
    schedule_of(case).to_csv(tmp_path / "plan.csv", index=False)
    options = ["--out", out, "--trips", 12, "--set", "simulation.duration_s=4"]
    done = command("verify", tmp_path / "case", tmp_path / "plan.csv", *options)
    assert done.returncode == 0, done.stderr
    assert "Agrees: 12 trips" in done.stdout and "cannot represent" not in done.stdout
    assert sorted(path.name for path in out.iterdir()) == sorted(verifying.FILES)

    table, traces = pd.read_csv(out / "verification.csv"), pd.read_csv(out / "traces.csv")
    assert (table["outage"][0], table["lost_mw"][0]) == ("Cycle", 64)
    assert table["fcuc_nadir_hz"].round(3).is_monotonic_increasing
    assert 0 < (traces["andes_hz"] - traces["fcuc_hz"]).abs().max() < 0.01
    # By hand: 64 MW against 480 + 560 + 300 MW·s makes frequency fall at 64 · 50 / (2 · 1340) Hz/s.
    first = traces[traces["trip"] == 1].iloc[1]
    assert (50 - first["andes_hz"]) / first["time_s"] == pytest.approx(64 * 50 / 2680, rel=0.01)
    # When 'Steam' trips in the second period, the droop of 'Cycle' asks for more than its 6 MW.
    tight = table[(table["outage"] == "Steam") & (table["lost_mw"] == 30)].iloc[0]
    assert (50 - tight["andes_nadir_hz"]) / 50 * 20 * 70 > 2 * 6
    assert json.loads((out / "summary.json").read_text(encoding="utf-8"))["status"] == "agrees"


def test_without_andes_there_is_one_message(tmp_path):
    out = tmp_path / "out"
    done = command("verify", "rts24", "plan.csv", "--out", out, before="sys.modules['andes'] = None")
    assert done.returncode == 2 and not out.exists()
    assert done.stderr.count("\n") == 1 and "pip install andes" in done.stderr


@pytest.fixture
def frozen_andes(monkeypatch):
    """Takes the place of ANDES with a tool whose frequency never moves."""
    monkeypatch.setattr(replay, "run_andes", lambda stars: [{"speed": [1.0] * 201} for _ in stars])


@pytest.fixture
def echoing_andes(monkeypatch):
    """Takes the place of ANDES with a tool that repeats what fcuc found with the same models."""
    speeds, build_star = [], replay.build_star

    def recorded(case, fleet, one, times_s, trace_hz):
        speeds.append({"speed": 1 + (trace_hz - trace_hz[0]) / 50})
        return build_star(case, fleet, one, times_s, trace_hz)

    monkeypatch.setattr(replay, "build_star", recorded)
    monkeypatch.setattr(replay, "run_andes", lambda stars: speeds[-len(stars) :])


def verified(case, count=3, **assignments):
    return verifying.verify(case, schedule_of(case), settings(SHORT, assignments), count)


def test_traces_that_part_are_a_failure(frozen_andes):
    result = verified(fleet_of("TGOV1", "TGOV1", "GAST", "GGOV1"))
    assert result.summary["status"] == "differs" and result.has_failed


@pytest.mark.parametrize(
    ("names", "fields", "status", "words"),
    [
        (["TGOV1", "GAST", "GAST", "DEGOV1"], {}, "partly tested", "Diesel (DEGOV1): ANDES has no DEGOV1"),
        (["GGOV1"] * 4, {}, "not tested", "ANDES represents none of the response"),
        (["CAPPED"] * 4, {}, "partly tested", "no standard governor is capped after its lag"),
        (["TGOV1"] * 4, {"shedding_steps": (SheddingStep(49.9, 0.02),)}, "partly tested", "load shedding"),
        (["TGOV1"] * 4, {"storage": (battery(droop_pu=0.02, delay_s=0.2),)}, "partly tested", "dead time"),
    ],
)
def test_matching_traces_are_no_agreement_on_what_andes_lacks(echoing_andes, names, fields, status, words):
    result = verified(fleet_of(*names, **fields))
    assert result.summary["status"] == status and result.summary["not_represented"]
    assert words in result.summary["message"] and "agree" not in result.summary["message"].lower()


def test_a_relay_that_does_not_act_leaves_the_test_whole(echoing_andes):
    case = fleet_of(*["TGOV1"] * 4, shedding_steps=(SheddingStep(40.0, 0.1),))
    assert verified(case).summary["status"] == "agrees"


def test_a_trip_that_andes_cannot_run_is_not_tested(monkeypatch, tmp_path):
    monkeypatch.setattr(replay, "run_andes", lambda stars: [{"failure": "it stopped"} for _ in stars])
    result = verified(fleet_of(*["TGOV1"] * 4))
    result.write(tmp_path)
    assert result.summary["status"] == "not tested" and result.summary["largest_difference_hz"] is None
    assert "ANDES gave no trace: it stopped" in result.summary["message"]


def test_a_nadir_below_the_limit_is_a_failure_even_where_the_tools_agree(echoing_andes):
    result = verified(fleet_of(*["TGOV1"] * 4), **{"security.nadir_hz": 49.9})
    assert (result.summary["status"], result.summary["trips_beyond_limits"]) == ("agrees", 3)
    assert result.has_failed


@pytest.mark.parametrize("name", verifying.FILES)
def test_a_users_file_is_never_replaced(tmp_path, name):
    (tmp_path / name).write_text('{"command": "solve"}')
    with pytest.raises(InputError, match="not from an earlier verify"):
        replaceable(tmp_path, "verify", verifying.FILES)


def test_an_earlier_verification_is_replaced(echoing_andes, tmp_path):
    (tmp_path / "schedule.csv").write_text("mine")
    for count in (2, 1):
        verified(fleet_of(*["TGOV1"] * 4), count).write(tmp_path)
    assert len(pd.read_csv(tmp_path / "verification.csv")) == 1
    assert (tmp_path / "schedule.csv").read_text() == "mine"


def test_only_the_required_trips_are_ranked_and_the_largest_loss_comes_first():
    case, asked = fleet_of(*["TGOV1"] * 4), settings({"security.outages": ["Steam"]})
    table, trips = ranked_trips(case, asked, dispatch(case, POWER_MW), np.array([50.0]))
    assert table["lost_mw"].tolist() == trips.lost_mw.tolist() == [30, 25, 20]


def test_bad_input_is_refused():
    case = fleet_of(*["TGOV1"] * 4)
    with pytest.raises(InputError, match="--trips 0"):
        verified(case, 0)
    with pytest.raises(InputError, match="inertia_s"):
        verified(with_units(case, stored_energy_mws=0.0))


def assert_all(listed, verdict):
    """Returns the replays, which come from one run of ANDES."""
    replays = dict(zip(listed, replay_together(list(listed.values()), 15), strict=True))
    print({name: round(1000 * each.same_models_difference_hz, 2) for name, each in replays.items()})
    assert {name: each.verdict for name, each in replays.items()} == dict.fromkeys(listed, verdict)
    return replays


SITUATIONS = {
    "ample headroom": {},
    "tight headroom": {"headroom_mw": 5.5},
    "a rise against tight footroom": {"lost_mw": -20, "footroom_mw": 5.5},
    "a high start at minimum output": {"headroom_mw": 5.5, "footroom_mw": 0, "start_fall_hz": -0.1},
    "a low start": {"headroom_mw": 8, "start_fall_hz": 0.1},
}


@pytest.mark.slow
@pytest.mark.parametrize("model", ["TGOV1", "IEEEG1", "GAST", "LAG"])
def test_each_model_agrees_with_andes(model):
    variants = {
        "TGOV1": ["TGOV1 with valve limits", record("TGOV1", T1=0.05), record("TGOV1", T1=0)],
        "IEEEG1": ["IEEEG1 with four stages", record("IEEEG1", K3=0.6)],
        "GAST": ["GAST at its load limit", record("GAST", T1=0)],
        "LAG": [record("LAG", F=0), record("LAG", T=0)],
    }
    cases = [fleet_of(*[chosen] * 4) for chosen in (model, *variants[model])]
    cases.append(with_units(cases[0], rating_mva=100.0, response_max_mw=6.0))
    listed = {
        (n, name): (case, trip(case, **given))
        for n, case in enumerate(cases)
        for name, given in SITUATIONS.items()
    }
    replays = assert_all(listed, "agrees")
    # The tight headroom binds enough that a tool which ignored it would not have agreed.
    moved_hz = np.abs(replays[0, "ample headroom"].andes_hz - replays[0, "tight headroom"].andes_hz).max()
    assert moved_hz > 2 * replay.TOLERANCE_HZ


@pytest.mark.slow
def test_hydro_dead_bands_converters_and_condensers_agree_with_andes():
    steam = fleet_of(*["TGOV1"] * 4)
    idle = replace(steam.units[0], governor=None)
    cases = {
        "HYGOV": fleet_of(*["HYGOV"] * 4),
        "HYGOV with a dead band": with_units(fleet_of(*["HYGOV"] * 4), dead_band_hz=0.05),
        "TGOV1 with a dead band": with_units(steam, dead_band_hz=0.05),
        "no governor": replace(steam, units=(idle, *steam.units[1:])),
        "droop": replace(steam, storage=(battery(droop_pu=0.02),)),
        "virtual inertia": replace(steam, storage=(battery(inertia_s=8),)),
        "both, with a rise time": replace(steam, storage=(battery(droop_pu=0.02, inertia_s=8, rise_s=0.2),)),
    }
    listed = {name: (case, trip(case, start_fall_hz=0.02)) for name, case in cases.items()}
    listed["saturated"] = cases["droop"], trip(cases["droop"], headroom_mw=5.5)
    assert_all(listed, "agrees")


@pytest.mark.slow
def test_what_andes_lacks_is_played_in_and_the_rest_is_still_compared():
    stages = {
        "shedding_steps": (SheddingStep(49.6, 0.05, 0.15),),
        "fast_responses": (FastResponse("Smelter", 5, 49.8, 0.1, 0.5),),
    }
    cases = {
        "GGOV1 and DEGOV1": fleet_of("TGOV1", "GGOV1", "GAST", "DEGOV1"),
        "a gate at its limit": fleet_of("TGOV1", record("HYGOV", VELM=0.002), "GAST", "GAST"),
        "GAST with a dead band": governed(island(), "TGOV1", "GAST", "GAST", "GAST"),
        "relays": fleet_of(*["TGOV1"] * 4, **stages),
        "capped": capped(island()),
    }
    replays = assert_all({name: (case, trip(case, 6)) for name, case in cases.items()}, "partly tested")
    assert replays["capped"].difference_hz > 0.05


@pytest.mark.slow
def test_a_wrong_governor_in_the_simulator_is_caught(monkeypatch):
    case = fleet_of(*["TGOV1"] * 4)
    slower = governed(case, *[GovernorRecord("TGOV1", record("TGOV1").parameters | {"T1": 0.7})] * 4)
    true_fleet = replay.Fleet.of
    monkeypatch.setattr(replay.Fleet, "of", lambda _: true_fleet(slower))
    assert replay_trips(case, trip(case), 5)[0].verdict == "differs"


@pytest.mark.slow
def test_a_star_that_fails_in_andes_does_not_take_the_others_with_it(monkeypatch):
    def with_one_broken(stars):
        stars[0]["machines"][0]["governor"]["parameters"]["VMAX"] = -1.0
        stars[0]["machines"][1]["reactance"] = 1e3
        return process.run_andes(stars)

    monkeypatch.setattr(replay, "run_andes", with_one_broken)
    case = fleet_of(*["TGOV1"] * 4)
    broken, whole = replay_together([(case, trip(case))] * 2, 2)
    assert (broken.verdict, whole.verdict) == ("not tested", "agrees") and broken.failure


def test_a_cascade_is_played_in_and_the_loads_inertia_is_represented():
    case = island(wind=40, load_inertia_s=2.0, protection=(Protection("Wind", 0.25, 0.1, below_hz=49.8),))
    (found,) = replay_trips(case, replace(trip(case), protected_mw=np.array([[40.0]])), 4)
    assert "protection" in [one.device for one in found.treatments]
    assert found.andes_hz == pytest.approx(found.fcuc_hz, abs=0.01)
