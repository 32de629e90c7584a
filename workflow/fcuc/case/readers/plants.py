"""Reads the plants that have configurations: `plant` in `units.csv`, and `transitions.csv`."""

from fcuc.case.devices import FOR_EVER_H
from fcuc.case.plants import Transition
from fcuc.case.readers.tables import Table
from fcuc.case.schema import MAX_CONFIGURATIONS

OFF = ""


def check_plants(units: Table, transitions: Table | None) -> None:
    if units.rows["plant"].notna().any():
        _check_configurations(units)
        _settle_initial_state(units)
    if transitions:
        _check_transitions(transitions, units)
        if transitions.sound("from", "to"):
            _check_reach(units, transitions)


def make_transitions(table: Table) -> tuple[Transition, ...]:
    return tuple(Transition(**row) for row in table.records(**{"from": "from_unit", "to": "to_unit"}))


def _check_configurations(units: Table) -> None:
    rows, plant = units.rows, units.rows["plant"]
    count = plant.map(plant.value_counts())
    units.refuse_near_repeats("plant")
    units.warn(
        (count == 1) & units.sound("plant"),
        "plant",
        "is {} in no other row. The rows that share a plant are its configurations, so check the spelling.",
    )
    units.refuse(
        (count > MAX_CONFIGURATIONS) & ~plant.duplicated(),
        "plant",
        f"{{}} has more than {MAX_CONFIGURATIONS} configurations, of which only one can run at a time. "
        "Leave it blank for the separate units of a station.",
    )
    units.refuse(
        (count > 1) & (rows["must_run"] == 1),
        "must_run",
        "the plant could then never use its other configurations. Leave it blank, and ask in rules.csv for "
        "at least one of them to be on.",
    )
    units.refuse(
        plant.notna() & (rows["non_spinning_mw"] > 0),
        "non_spinning_mw",
        "a configuration cannot be called on while another one runs. Leave it blank.",
    )


def _settle_initial_state(units: Table) -> None:
    """Where one configuration is on, those that state nothing are off, and cold."""
    rows, plant = units.rows, units.rows["plant"]
    hours = rows["initial_on_h"]
    is_on = (hours > 0) & plant.notna()
    units.refuse(
        is_on & plant.where(is_on).duplicated(),
        "initial_on_h",
        "an earlier configuration of this plant is on too, and only one can be. Give this one's hours off, "
        "as a negative number.",
    )
    runs = plant.isin(plant[is_on])
    rows["initial_on_h"] = hours.mask(hours.isna() & runs, -FOR_EVER_H)
    units.refuse(
        hours.isna() & ~runs & plant.isin(plant[hours < 0].dropna()),
        "initial_on_h",
        "no value, though another configuration of this plant is off. Say whether this one is on or off.",
    )


def _check_transitions(table: Table, units: Table) -> None:
    rows, known = table.rows, units.rows.drop_duplicates("unit").set_index("unit")["plant"]
    if "off" not in known.index.str.casefold():
        for column in ("from", "to"):
            rows[column] = rows[column].mask(rows[column].str.casefold() == "off")
    table.refuse(
        rows["from"].isna() & rows["to"].isna(), "to", "the row leads from off to off. Name a configuration."
    )
    for column in ("from", "to"):
        table.respell(column, list(known.index), blank_is_none=True)
        table.refuse(
            rows[column].notna() & rows[column].map(known).isna(),
            column,
            "{} has no plant in units.csv. Give it one, or remove the row.",
        )
    if not table.sound("from", "to"):
        return
    table.refuse(rows["from"] == rows["to"], "to", "{} is in column from too. Staying needs no row.")
    table.refuse(
        rows["from"].notna() & rows["to"].notna() & (rows["from"].map(known) != rows["to"].map(known)),
        "to",
        "{} belongs to another plant than the configuration in column from. Correct one of them.",
    )
    table.refuse(
        rows[["from", "to"]].duplicated(), "to", "an earlier row has the same move. Remove one of them."
    )


def _check_reach(units: Table, table: Table) -> None:
    """A plant that is listed at all can make only the listed moves."""
    rows, ends = units.rows, table.rows[["from", "to"]].fillna(OFF)
    moves = list(zip(ends["from"], ends["to"], strict=True))
    is_listed = rows["plant"].isin(rows["plant"][rows["unit"].isin(ends.to_numpy().ravel())])
    reached = _reached({OFF, *rows["unit"][rows["initial_on_h"] > 0]}, moves)
    units.refuse(
        is_listed & ~rows["unit"].isin(reached),
        "unit",
        "{} cannot be reached: no moves of transitions.csv lead to it from off, or from the initial state. "
        "Add a row there with it in column to.",
    )
    can_stop = _reached({OFF}, [(entered, left) for left, entered in moves])
    units.warn(
        is_listed & ~rows["unit"].isin(can_stop),
        "unit",
        "is {}, from which no moves of transitions.csv lead to off. Once there, the plant can never stop.",
    )


def _reached(origins: set[str], moves: list[tuple[str, str]]) -> set[str]:
    reached = set(origins)
    while further := {entered for left, entered in moves if left in reached} - reached:
        reached |= further
    return reached
