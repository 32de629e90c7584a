"""Caps the day's emissions of CO2 on Gran Canaria. The emission factors are assumed."""

import pyomo.environ as pyo

import fcuc

TONNES_PER_MWH = {"steam": 0.9, "gas": 1.1, "diesel": 0.65, "combined cycle": 0.6}
CAP_TONNES = 4600
KIND_OF = {unit.name: unit.kind for unit in fcuc.load_case("gran-canaria").units}


def cap_emissions(model: pyo.ConcreteModel) -> None:
    def emitted(scenario: str) -> pyo.Expression:
        return sum(
            TONNES_PER_MWH[KIND_OF[unit]] * model.power_mw[scenario, unit, period] * model.step_h
            for unit in model.units
            for period in model.periods
        )

    model.emissions_cap = pyo.Constraint(model.scenarios, rule=lambda _, s: emitted(s) <= CAP_TONNES)


if __name__ == "__main__":
    result = fcuc.solve_case("gran-canaria", {"solver.gap": 0.005}, extend=cap_emissions)
    print(result.summary["message"])
