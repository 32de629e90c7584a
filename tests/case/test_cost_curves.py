import numpy as np
import pytest

from case.samples import SMALL, load, save
from fcuc.case.cost_curves import LOW_OUTPUT, POLYNOMIAL_ERROR, bends_down, polynomial_curve, smoothed


def test_a_polynomial_keeps_its_stated_error():
    draw = np.random.default_rng(0)
    for _ in range(200):
        high = 10 ** draw.uniform(0, 3)
        low = high * draw.choice([0, draw.uniform()])
        terms = [0, draw.choice([0, 30]), 10 ** draw.uniform(-3, 2) / high, draw.choice([0, 1 / high**2])]
        curve, outputs = np.array(polynomial_curve(terms, low, high)), np.linspace(low, high, 2000)
        error = np.interp(outputs, *curve.T) - np.polyval(terms[::-1], outputs)
        assert (
            abs(error) <= POLYNOMIAL_ERROR * np.polyval(terms[::-1], outputs.clip(LOW_OUTPUT * high))
        ).all()
        assert curve[[0, -1], 0].tolist() == [low, high]


def test_a_quadratic_cost_in_units_csv(tmp_path):
    units = "unit,p_min_mw,p_max_mw,energy_cost_per_mwh,quadratic_cost_per_mw2h,no_load_cost_per_h\n"
    units += "A,10,100,20,0.01,50"
    (unit,) = load(save(tmp_path, SMALL | {"units.csv": units})).units
    assert np.interp([10, 55, 100], *np.array(unit.cost_curve).T) == pytest.approx(
        [251, 1180.25, 2150], rel=2e-4
    )


@pytest.mark.parametrize(("mw_digits", "cost_digits"), [(0, 2), (0, 0), (1, 2), (2, 1)])
def test_a_rounded_straight_line_becomes_convex(mw_digits, cost_digits):
    draw = np.random.default_rng(1)
    for _ in range(50):
        mw = np.linspace(100, 400, 7) * (draw.uniform(1, 2) if mw_digits else 1)
        cost = mw * draw.uniform(20, 90)
        curve = np.array(smoothed(tuple(zip(mw.round(mw_digits), cost.round(cost_digits), strict=True))))
        assert not bends_down(*curve.T).any()
        assert np.interp(mw, *curve.T) == pytest.approx(cost, rel=1e-3)


@pytest.mark.parametrize(
    "points",
    [
        ((20, 600), (60, 1600), (100, 2200)),
        ((20, 600.01), (60, 1400.2), (100, 2200.01)),
        ((20, 0), (60, 2), (100, 3)),
    ],
)
def test_a_curve_that_bends_down_by_more_than_rounding_is_kept(tmp_path, points):
    files = {
        "units.csv": "unit,p_min_mw,p_max_mw\nA,20,100\n",
        "cost_curves.csv": "unit,power_mw,cost_per_h\n" + "".join(f"A,{mw},{cost}\n" for mw, cost in points),
    }
    assert load(save(tmp_path, SMALL | files)).units[0].cost_curve == points
