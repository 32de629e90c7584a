"""Says in plain words what a replay in ANDES showed, and what it did not test."""

from typing import Any

import pandas as pd

from fcuc.evaluate.verify.replay import AGREES, DIFFERS, NOT_TESTED, PARTLY_TESTED, TOLERANCE_HZ

NAMED = 3
_ACTIONS = {
    "played in": ", so it was given the power that fcuc simulated, which is not tested",
    "replaced": "",
}


def verify_message(summary: dict[str, Any], trips: pd.DataFrame, models: pd.DataFrame) -> str:
    lines = [
        f"The worst {len(trips):,} of {summary['trips_listed']:,} trips went to ANDES, on a lossless star."
    ]
    for verdict, sentence in _SENTENCES.items():
        if len(rows := trips[trips["verdict"] == verdict]):
            lines.append(f"{verdict.capitalize()}: {len(rows)} trip{'s' * (len(rows) > 1)}. {sentence(rows)}")
    lacking = models[models["treatment"] != "represented"]
    if len(lacking):
        lines.append("What ANDES cannot represent (see models.csv):")
    for (model, treatment, reason), rows in lacking.groupby(["model", "treatment", "reason"], sort=False):
        lines.append(f"  {_some(rows['device'].tolist())} ({model}): {reason}{_ACTIONS[treatment]}.")
    return "\n".join(lines + _extremes(summary, trips))


def _mhz(differences_hz: pd.Series) -> str:
    return f"{1000 * differences_hz.max():,.1f} mHz"


def _named(trip: pd.Series) -> str:
    return f"'{trip['outage']}' trips at {trip['time']:%Y-%m-%d %H:%M}"


def _some(names: list[str]) -> str:
    return ", ".join(names[:NAMED]) + (f" and {len(names) - NAMED} more" if len(names) > NAMED else "")


def _agrees(rows: pd.DataFrame) -> str:
    return f"ANDES represents every device, and the traces are at most {_mhz(rows['difference_hz'])} apart."


def _partly_tested(rows: pd.DataFrame) -> str:
    text = f"The traces are at most {_mhz(rows['difference_hz'])} apart"
    if (rows["difference_hz"] != rows["same_models_difference_hz"]).any():
        text += f", or {_mhz(rows['same_models_difference_hz'])} if fcuc too has the limits at the valves"
    if share := rows["played_in_share"].max():
        text += f", but up to {share:.0%} of the response came from fcuc itself"
    return f"{text}."


def _not_tested(rows: pd.DataFrame) -> str:
    causes = [f"ANDES gave no trace: {failure}." for failure in rows["failure"].unique() if failure]
    if (rows["failure"] == "").any():
        causes.append("ANDES represents none of the response.")
    return " ".join(causes)


def _differs(rows: pd.DataFrame) -> str:
    worst = rows.iloc[rows["same_models_difference_hz"].argmax()]
    return (
        f"With the same models the traces are up to {_mhz(rows['same_models_difference_hz'])} apart, when "
        f"{_named(worst)}. The tolerance is {1000 * TOLERANCE_HZ:g} mHz."
    )


_SENTENCES = {DIFFERS: _differs, AGREES: _agrees, PARTLY_TESTED: _partly_tested, NOT_TESTED: _not_tested}


def _extremes(summary: dict[str, Any], trips: pd.DataFrame) -> list[str]:
    tested, lines = trips[trips["verdict"] != NOT_TESTED], []
    for word, extreme, sign in (("lowest", "nadir", 1), ("highest", "zenith", -1)):
        if len(rows := tested[sign * tested["lost_mw"] > 0]):
            worst = rows.iloc[(sign * rows[f"andes_{extreme}_hz"]).argmin()]
            lines.append(
                f"The {word} frequency in ANDES is {worst[f'andes_{extreme}_hz']:.3f} Hz, against "
                f"{worst[f'fcuc_{extreme}_hz']:.3f} Hz in fcuc, when {_named(worst)}."
            )
    if count := summary["trips_beyond_limits"]:
        security = summary["settings"]["security"]
        limits = " or ".join(f"{security[key]:g} Hz" for key in ("nadir_hz", "zenith_hz") if security[key])
        lines.append(
            f"In ANDES, {count} of these trips go{'es' * (count == 1)} more than {1000 * TOLERANCE_HZ:g} mHz "
            f"beyond the limit of {limits}."
        )
    return lines
