"""Writes the bundled cases' tables from the published figures and the assumptions beside this file.

Each case's `case.yaml` says which values are which. Run: python resources/derive/cases.py [FOLDER]
"""

import sys
from pathlib import Path

from el_hierro import el_hierro
from gran_canaria import gran_canaria, gran_canaria_battery, gran_canaria_governors, gran_canaria_modes
from lanzarote_fuerteventura import lanzarote_fuerteventura
from northern_chile import northern_chile
from rts24 import rts24, rts24_wind
from shapes import HERE

CASES = (
    el_hierro,
    gran_canaria,
    gran_canaria_modes,
    gran_canaria_governors,
    gran_canaria_battery,
    lanzarote_fuerteventura,
    northern_chile,
    rts24,
    rts24_wind,
)

if __name__ == "__main__":
    root = Path(sys.argv[1]) if len(sys.argv) > 1 else HERE.parent / "cases"
    for make in CASES:
        for name, table in make().items():
            path = root / make.__name__.replace("_", "-") / f"{name}.csv"
            path.parent.mkdir(parents=True, exist_ok=True)
            table.to_csv(
                path, index=False, float_format="%.10g", date_format="%Y-%m-%d %H:%M", lineterminator="\n"
            )
