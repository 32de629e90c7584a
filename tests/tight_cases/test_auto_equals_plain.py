import pytest

from tight_cases.compare import disagreement, summaries
from tight_cases.draw import draw

HARD_SEEDS = [16144, 17706, 18034, 20509]
"""In the first, a cut excludes the optimum. In the second, rounding makes the local search circle. In the
third, a cut excludes the optimum again once the plan gets its own starts. In the fourth, the best commitment
has a dispatch only within the solver's tolerance."""


@pytest.mark.parametrize(
    "seed", [*range(20), *HARD_SEEDS, *(pytest.param(n, marks=pytest.mark.slow) for n in range(20, 600))]
)
def test_a_tight_random_case(seed):
    assert disagreement(*summaries(*draw(seed))) is None
