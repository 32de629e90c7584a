"""The trip simulator against SciPy's integrator, on equations written from docs/dynamics.md."""

from dataclasses import replace

import numpy as np
import pytest
from scipy import integrate, optimize

from builders import battery, machine, make_case
from fcuc.case.devices import Renewable, SheddingStep
from fcuc.dynamics import simulator
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate, trace
from fcuc.dynamics.trips import OperatingPoints, Trips, trips_at

TIMES = np.linspace(0, 15, 301)


class Reference:
    """The trip of unit 0. Every array is over the survivors."""

    def __init__(self, case, output, headroom, footroom, start_hz):
        f0, plants = case.nominal_hz, [*case.renewables, *case.storage]
        self.case, self.start, self.shed, self.demand = case, f0 - start_hz, 0.0, case.demand_mw[0]
        rows = [
            (u.stored_energy_mws, 0, u.p_max_mw / u.droop_pu, u.governor_s, u.reheat_fraction, u.dead_band_hz)
            for u in case.units
        ]
        rows += [
            (0, p.inertia_s * p.capacity_mw, p.capacity_mw * (1 / p.droop_pu + p.damping_pu), 1, 1, 0)
            for p in plants
        ]
        mass, virtual, gain, self.time_s, self.prompt, self.band = np.array(rows).T
        self.alive = np.arange(len(rows)) > 0
        self.mass, self.virtual, self.gain = 2 * mass[1:].sum() / f0, 2 * virtual / f0, gain / f0
        self.low, self.high, self.damping = -footroom, headroom, case.load_damping_pu * self.demand / f0
        self.lost = output[0] + self.capped(self.asked(self.start)).sum() + self.damping * self.start

    def asked(self, fall):
        return self.gain * np.sign(fall) * np.maximum(abs(fall) - self.band, 0)

    def capped(self, power):
        return np.clip(power, self.low, self.high)

    def relief(self, fall):
        """From the load that is shed, and from the damping of the rest."""
        return self.shed + self.damping * (fall - self.shed / self.demand * (fall - self.start))

    def rates(self, _, state):
        fall, lagging = state[0], state[1:]
        valve = self.capped(self.asked(fall))
        droop = self.prompt * valve + (1 - self.prompt) * lagging

        def surplus(rate):
            given = self.capped(droop + self.virtual * rate) @ self.alive
            return self.mass * rate + given + self.relief(fall) - self.lost

        rate = optimize.brentq(surplus, -99, 99) if self.virtual.any() else -surplus(0) / self.mass
        return np.r_[rate, (valve - lagging) / self.time_s]

    def path(self):
        """Frequency at TIMES, and the nadir."""
        f0, state, clock = self.case.nominal_hz, np.r_[self.start, self.capped(self.asked(self.start))], 0.0
        waiting, opening = sorted(self.case.shedding_steps, key=lambda step: -step.frequency_hz), []
        falls, deepest = np.zeros(len(TIMES)), self.start

        def relay(_, state):
            return state[0] - (f0 - waiting[0].frequency_hz if waiting else np.inf)

        relay.terminal = True
        while clock < TIMES[-1]:
            end = min([TIMES[-1], *(due for due, _ in opening)])
            run = integrate.solve_ivp(
                self.rates, (clock, end), state, events=relay, dense_output=True, rtol=1e-7, atol=1e-7
            )
            within = (clock <= TIMES) & (run.t[-1] >= TIMES)
            falls[within] = run.sol(TIMES[within])[0] if within.any() else []
            deepest = max(deepest, run.sol(np.linspace(clock, run.t[-1], 3000))[0].max())
            clock, state = run.t[-1], run.y[:, -1]
            if run.status == 1:
                opening.append((clock + waiting[0].delay_s, waiting.pop(0)))
            self.shed += sum(step.demand_fraction * self.demand for due, step in opening if due <= clock)
            opening = [(due, step) for due, step in opening if due > clock]
        return f0 - falls, f0 - deepest

    def steady_state_hz(self):
        def surplus(fall):
            return self.capped(self.asked(fall)) @ self.alive + self.relief(fall) - self.lost

        return self.case.nominal_hz - optimize.brentq(surplus, -25, 50)


def random_trip(seed):
    rng, f0 = np.random.default_rng(seed), (50.0, 60.0)[seed % 5 == 0]
    units = [
        machine(
            f"G{g}",
            10,
            rng.uniform(60, 120),
            0,
            inertia_s=rng.uniform(2, 7),
            droop_pu=rng.uniform(0.03, 0.08),
            governor_s=rng.uniform(0.3, 8),
            reheat_fraction=rng.choice([0, 0.3]),
            dead_band_hz=rng.choice([0, 0.02, 0.2]),
        )
        for g in range(4)
    ]
    fields = {"nominal_hz": f0, "load_damping_pu": rng.choice([0.5, 2.0])}
    if seed % 2:
        delay = (0.0, 0.25)[seed % 4 == 1]
        fields["shedding_steps"] = tuple(SheddingStep(f0 - hz, 0.04, delay) for hz in (0.6, 0.8, 1.1))
    if seed % 3 == 0:
        wind = Renewable("Wind", 80, inertia_s=6, damping_pu=rng.choice([0, 5]))
        fields |= {"wind": 50, "renewables": (wind,), "storage": (battery(inertia_s=8, droop_pu=0.02),)}
    case = make_case(units, [220], **fields)
    count = len(case.devices)
    headroom, footroom = rng.uniform(2, 40, count), rng.uniform(0, 8, count)
    headroom[4:] /= 5
    output = np.full(count, headroom[1:].sum() * rng.uniform(0.5, 0.95))
    return case, output, headroom, footroom, f0 + rng.choice([0, -0.15, 0.15])


def as_trips(case, output, headroom, footroom, start_hz):
    operating_points = OperatingPoints(
        np.ones((1, len(output))), output[None], headroom[None], footroom[None], case.demand_mw
    )
    return trips_at(Fleet.of(case), operating_points, np.r_[0], np.r_[0], np.r_[start_hz])


@pytest.mark.parametrize(
    "seed", [*range(10), *(pytest.param(n, marks=pytest.mark.slow) for n in range(10, 90))]
)
def test_it_agrees_with_solve_ivp_within_2_mhz(seed):
    trip = random_trip(seed)
    fleet, trips, reference = Fleet.of(trip[0]), as_trips(*trip), Reference(*trip)
    rocof = reference.rates(0, np.r_[reference.start, reference.capped(reference.asked(reference.start))])[0]
    path, nadir = reference.path()
    response = simulate(fleet, trips, TIMES[-1])
    errors = abs(response.nadir_hz[0] - nadir), np.abs(trace(fleet, trips, TIMES)[0] - path).max()
    assert max(errors) < 2e-3
    assert response.rocof_hz_per_s[0] == pytest.approx(rocof)
    assert response.shed_mw[0] == pytest.approx(reference.shed)
    assert response.steady_state_hz[0] == pytest.approx(reference.steady_state_hz(), abs=2e-4)


def test_a_trip_does_not_depend_on_the_others_in_its_batch(monkeypatch):
    trip = random_trip(3)
    fleet, one = Fleet.of(trip[0]), as_trips(*trip)
    parts = [replace(one, lost_mw=one.lost_mw * share) for share in (1.0, 0.0, 0.3, 3.0, 0.7)]
    monkeypatch.setattr(simulator, "CHUNK", 3)
    together = simulate(fleet, Trips.joined(parts), 10)
    assert together.nadir_hz == pytest.approx([simulate(fleet, part, 10).nadir_hz[0] for part in parts])
    assert len(simulate(fleet, one[:0], 10).nadir_hz) == 0


def test_the_trip_of_the_only_machine_is_a_collapse():
    case = make_case([machine("A", 0, 50, 0)], [30])
    response = simulate(Fleet.of(case), as_trips(case, np.r_[30.0], np.r_[20.0], np.r_[30.0], 50.0), 30)
    assert (response.rocof_hz_per_s[0], response.nadir_hz[0], response.steady_state_hz[0]) == (np.inf, 0, 0)


def test_an_instant_governor_never_overshoots():
    case = make_case([machine(name, 0, 100, 0, governor_s=0.0) for name in "AB"], [30])
    response = simulate(Fleet.of(case), as_trips(case, *np.full((3, 2), [[20.0], [80.0], [20.0]]), 50.0), 30)
    assert response.nadir_hz[0] == pytest.approx(49.5, abs=2e-4)
