"""The governor models that a case may name, and the record of one unit's governor.

Parameters have their PSS/E names, and are per unit on the machine's rating.
"""

from dataclasses import dataclass

REQUIRED: dict[str, tuple[str, ...]] = {
    "LAG": ("R", "T"),
    "TGOV1": ("R",),
    "IEEEG1": ("K",),
    "GAST": ("R",),
    "HYGOV": ("R", "RT", "TR", "TW"),
    "GGOV1": ("R", "KPGOV", "KIGOV"),
    "DEGOV1": ("R", "K"),
}
OPTIONAL: dict[str, tuple[str, ...]] = {
    "LAG": ("F",),
    "TGOV1": ("T1", "VMAX", "VMIN", "T2", "T3", "DT"),
    "IEEEG1": (
        "T1", "T2", "T3", "UO", "UC", "PMAX", "PMIN", "T4", "K1", "K2", "T5", "K3", "K4", "T6", "K5", "K6",
        "T7", "K7", "K8",
    ),
    "GAST": ("T1", "T2", "T3", "AT", "KT", "VMAX", "VMIN", "DTURB"),
    "HYGOV": ("TF", "TG", "VELM", "GMAX", "GMIN", "AT", "DTURB", "QNL"),
    "GGOV1": (
        "RSELECT", "FLAG", "TPELEC", "MAXERR", "MINERR", "KDGOV", "TDGOV", "VMAX", "VMIN", "TACT", "KTURB",
        "WFNL", "TB", "TC", "TENG", "TFLOAD", "KPLOAD", "KILOAD", "LDREF", "DM", "ROPEN", "RCLOSE", "KIMW",
        "ASET", "KA", "TA", "TRATE", "DB", "TSA", "TSB", "RUP", "RDOWN",
    ),
    "DEGOV1": ("T1", "T2", "T3", "T4", "T5", "T6", "TD", "TMAX", "TMIN", "TE", "DROOP_CONTROL"),
}  # fmt: skip


@dataclass(frozen=True)
class GovernorRecord:
    """One row of `governors.csv`. It holds only the parameters that the row gives."""

    model: str
    parameters: dict[str, float]

    def __hash__(self) -> int:
        return hash((self.model, *sorted(self.parameters.items())))
