"""How the analyses name costs, and round what their tables show."""

from fcuc.study.outcomes import Outcome

COST_NAMES = {"none": "Planned cost", "stochastic": "Expected cost", "robust": "Worst-case cost"}
"""What a solve minimises, by its kind of uncertainty."""
FORMATS = {"(%)": ".2f", "Hz": ".3f", "MW": ".2f", "Seconds": ".1f", "Fast starts": ".1f"}


def cost_name(outcome: Outcome) -> str:
    return COST_NAMES[outcome.cell.settings.model.uncertainty]


def cost_label(currency: str) -> str:
    return f"Cost ({currency})" if currency else "Cost"


def costs_are_in(currency: str) -> str:
    return f" Costs are in {currency}." if currency else ""
