import pytest

from tight_cases.compare import disagreement, summaries
from tight_cases.draw import draw

HARD_SEEDS = {
    16144: "a cut excludes the optimum",
    17706: "rounding makes the local search circle",
    18034: "a cut excludes the optimum once the plan gets its own starts",
    20509: "the best commitment has a dispatch only within the solver's tolerance",
    35691: "a cut against a later swing excludes the optimum",
}


@pytest.mark.parametrize(
    "seed", [*range(20), *HARD_SEEDS, *(pytest.param(n, marks=pytest.mark.slow) for n in range(20, 600))]
)
def test_a_tight_random_case(seed):
    assert disagreement(*summaries(*draw(seed))) is None
