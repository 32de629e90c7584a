"""All that a method may know of a model beyond its matrix: which columns say who runs, by what rules those
switch, and to which period and scenario every other column belongs."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.model.builder import period_of
from fcuc.model.switching import SWITCHING_ROWS, SWITCHING_VARIABLES, Automaton, automata_of
from fcuc.model.valid_inequalities import margins
from fcuc.solve.backend.session import Linear
from fcuc.solve.problem import Problem


class Structure:
    """It holds for as long as `is_current`. A *copy* is the fleet as one scenario commits it. There is only
    one unless scenarios start their own fast units, and the copies then share the other units."""

    def __init__(self, problem: Problem) -> None:
        self._problem, model = problem, problem.model
        self._operations = model.operations[: None if model.is_fast.any() else 1]
        by_copy = problem.scenario_commitments[: len(self._operations)]
        _, first, row = np.unique(by_copy[:, :, 0], return_index=True, return_inverse=True)
        self.on: Array = by_copy.reshape(-1, by_copy.shape[2])[first]
        """[row, period]: the columns that say who runs. A row is a unit in all the copies that share it."""
        self.rows: Array = row.reshape(by_copy.shape[:2])
        """[copy, unit]"""
        self.size_mw: Array = np.abs(model.commitment.size_mw)[first % by_copy.shape[1]]
        """[row]. It says only which to decide first."""
        self._tags = np.zeros((3, 0), dtype=np.int64)
        self._names: dict[tuple[object, ...], int] = {}

    @property
    def is_current(self) -> bool:
        model = self._problem.model
        return len(self._operations) == len(model.operations) or not model.is_fast.any()

    @property
    def has_security(self) -> bool:
        return self._problem.has_hard_security or self._problem.shedding is not None

    @property
    def has_scenarios(self) -> bool:
        return len(self._problem.model.operations) > 1

    @property
    def keeps_switching_rules(self) -> bool:
        """False if an extension has loosened them."""
        return self._problem.model.loosened.isdisjoint(SWITCHING_ROWS + SWITCHING_VARIABLES)

    @cached_property
    def automata(self) -> list[Automaton]:
        """Their `units` are rows of `on`."""
        is_fast, found = self._problem.model.is_fast, []
        for op, rows in zip(self._operations, self.rows, strict=True):
            own = np.flatnonzero(is_fast | (op.index == 0)).tolist()
            found += [
                replace(one, units=rows[one.units].tolist())
                for one in automata_of(op.context.commitment, own)
            ]
        return found

    @cached_property
    def starts_and_stops(self) -> Array:
        """The plan's columns for them, if they are whole wherever `on` is."""
        commitment = self._problem.model.commitment
        variables = [*commitment.start.flat, *commitment.stop.flat] if self.keeps_switching_rules else []
        return self._problem.session.columns(variables)

    def tags(self, first: int) -> Array:
        """[period, copy or name, column], from this column on. A column without a period has −1. Columns that
        differ only in their period or copy have the same name, which is a number."""
        model, periods, has_copies = self._problem.model, self.on.shape[1], len(self._operations) > 1
        positions = {label: s for s, label in enumerate(model.pyomo.scenarios)}
        families: dict[int, tuple[object, int | None]] = {}
        tags = []
        for variable in self._problem.session.variables[self._tags.shape[1] :]:
            family, index = variable.parent_component(), variable.index()
            if id(family) not in families:
                block = family.parent_block()
                scenario = positions.get(block.index())
                owner = block if scenario is None else block.parent_component()
                families[id(family)] = (id(owner), family.local_name), scenario
            name, scenario = families[id(family)]
            labels, period = [*index] if isinstance(index, tuple) else [index], period_of(index)
            if scenario is None and labels[0] in positions:  # the whole model's, but indexed by scenario
                scenario = positions[labels.pop(0)]
            if period + 1 in labels:
                labels.remove(period + 1)
            period = period if 0 <= period < periods else -1
            copy, within = (scenario or 0, 0) if has_copies else (0, scenario)
            tags.append((period, copy, self._names.setdefault((name, within, *labels), len(self._names))))
        self._tags = np.hstack([self._tags, np.array(tags, dtype=np.int64).reshape(-1, 3).T])
        return self._tags[:, first:]

    def valid_inequalities(self, known: int) -> tuple[sparse.csr_array, Array, int]:
        """Rows that every solution meets anyway and their least values, for all but the first `known`
        scenarios. With them comes the number of scenarios."""
        problem, model = self._problem, self._problem.model
        are_valid = not (problem.elastic or model.loosened)
        never_negative = [one for op in model.operations[known:] if are_valid for one in margins(model, op)]
        problem.load()
        rows = Linear(problem.session, never_negative)
        return rows.matrix, -rows.constant, len(model.operations)
