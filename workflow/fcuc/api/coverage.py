"""Says which trips a result was secured against, and warns of a larger one that it was not."""

from typing import Any

import pandas as pd

from fcuc.settings import SecuritySettings

_PLURALS = {
    "device": "other devices",
    "load": "a loss of load",
    "link": "DC links",
    "renewable": "renewable plants",
}
_REMEDIES = {
    "renewable": "Give it a trip_share in renewables.csv, which may be 0, or name it in security.outages.",
}


def trip_coverage(losses: pd.DataFrame, security: SecuritySettings) -> dict[str, Any]:
    """`losses` is `Audit.losses`. Without any limit, no trip has been tried against one."""
    sizes = losses.groupby(["name", "kind", "required"], sort=False, as_index=False)["largest_mw"].max()
    is_tried = sizes["required"] & security.has_limits
    tried, untried = sizes[is_tried], sizes[~is_tried].sort_values("largest_mw", ascending=False)
    largest = float(tried["largest_mw"].max()) if len(tried) else 0.0
    larger = untried[(untried["largest_mw"] > largest + 1e-3) & security.has_limits]
    return {
        "tried": {kind: int(count) for kind, count in tried["kind"].value_counts(sort=False).items()},
        "largest_loss_mw": largest,
        "larger_untried": larger[["name", "kind", "largest_mw"]].to_dict("records"),
    }


def coverage_sentence(coverage: dict[str, Any]) -> str:
    kinds = [_PLURALS.get(kind, f"{kind}s") for kind in coverage["tried"]]
    if not kinds:
        return ""
    listed = kinds[0] if len(kinds) == 1 else f"{', '.join(kinds[:-1])} and {kinds[-1]}"
    return (
        f"The limits were checked against trips of {listed}, of up to {coverage['largest_loss_mw']:,.1f} MW."
    )


def coverage_warning(coverage: dict[str, Any]) -> str | None:
    if not (larger := coverage["larger_untried"]):
        return None
    first, more = larger[0], f", and {len(larger) - 1} more are larger too" if len(larger) > 1 else ""
    return (
        f"The loss of '{first['name']}' was not tried. At {first['largest_mw']:,.1f} MW it is larger than "
        "any that "
        f"was ({coverage['largest_loss_mw']:,.1f} MW){more}. "
        + _REMEDIES.get(first["kind"], "To secure it, name it in security.outages.")
    )
