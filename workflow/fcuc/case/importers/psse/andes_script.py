"""Run as `python andes_script.py FOLDER`: parses FOLDER/case.raw and case.dyr with ANDES into case.json.

ANDES is licensed under the GPL, so only this separate program loads it. It uses nothing of fcuc.
"""

import json
import sys
from pathlib import Path
from typing import Any

_WANTED = {
    "Bus": ("idx",),
    "PQ": ("bus", "u", "p0"),
    "Shunt": ("bus", "u", "g", "Sn"),
    "PV": ("bus", "subidx", "u", "Sn", "p0", "pmin", "pmax"),
    "Slack": ("bus", "subidx", "u", "Sn", "p0", "pmin", "pmax"),
    "Line": ("bus1", "bus2", "u", "x", "Sn", "trans", "tap", "phi", "rate_a"),
}


def _power_flow(file: Path) -> dict[str, Any]:
    import andes

    system = andes.System(default_config=True, no_undill=True)
    andes.io.psse.read(system, str(file))
    tables = {
        name: {key: list(getattr(getattr(system, name), key).v) for key in keys}
        for name, keys in _WANTED.items()
    }
    return {"base_mva": system.config.mva, "nominal_hz": system.config.freq, "tables": tables}


def _dynamics(file: Path) -> dict[str, Any]:
    """The records as written. Loading them into a system would replace some models and rebase the rest."""
    import andes

    records = andes.io.psse._read_dyr_dict(str(file))
    return {
        "records": {
            model: [row.dropna().tolist() for _, row in rows.iterrows()] for model, rows in records.items()
        }
    }


def main(folder: Path) -> None:
    found: dict[str, Any] = {}
    for suffix, parse in (("raw", _power_flow), ("dyr", _dynamics)):
        try:
            found |= parse(folder / f"case.{suffix}")
        except Exception as error:  # the parser checks nothing, so bad input fails anywhere
            found = {"failed": suffix, "reason": f"{type(error).__name__}: {error}"}
            break
    (folder / "case.json").write_text(json.dumps(found, default=float), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
