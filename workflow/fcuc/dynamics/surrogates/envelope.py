"""The upper linear envelope of the nadir over the initial RoCoF (Pérez-Illanes et al. 2016, 29–32)."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import optimize

from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.folder import find_file
from fcuc.case.readers.tables import Column, read_table
from fcuc.case.types import Case, Origin
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import simulate
from fcuc.dynamics.trips import OperatingPoints, trips_at
from fcuc.errors import InputError
from fcuc.settings import Settings

SIMULATED = "simulated"
"""As `security.trip_records`, it passes over the case's own records."""
RECORDS = (
    Column("lost_mw", required=True, low=1e-6, hint="Give the power lost, or remove the row."),
    Column("inertia_mws", required=True, low=1e-6, hint="Give the sum of H × rating after the trip."),
    Column("nadir_hz", required=True),
)


@dataclass(frozen=True, eq=False)
class FittedEnvelope:
    """fall ≤ slope_s · RoCoF + offset_hz, for every record."""

    slope_s: float
    offset_hz: float
    records: pd.DataFrame
    origin: Origin

    def outside(self, trips: pd.DataFrame) -> pd.Series:
        """Which trips are more severe than any record, so that the envelope is extrapolated."""
        records, slack = self.records, 1 + 1e-6
        return (
            (trips["rocof_hz_per_s"] > slack * records["rocof_hz_per_s"].max())
            | (trips["lost_mw"] > slack * records["lost_mw"].max())
            | ((slack * trips["inertia_mws"] < records["inertia_mws"].min()) & (trips["lost_mw"] > 0))
        )


def records_file(case: Case, settings: Settings) -> Path | None:
    given = settings.security.trip_records
    if given == SIMULATED and not Path(given).is_file():
        return None
    return Path(given) if given else find_file(case.path, "trips.csv") if case.path.is_dir() else None


def fit_envelope(case: Case, settings: Settings) -> FittedEnvelope:
    """Of the lines above all records, the one that is lowest on average."""
    file, f0 = records_file(case, settings), case.nominal_hz
    if file is None:
        records, origin = _simulated(case, settings), Origin(label="synthetic", source="simulated trips")
    else:
        table = read_table(file, RECORDS, FileFormat(**case.file_format))
        nadir = table.rows["nadir_hz"]
        table.refuse(
            ~nadir.between(0.8 * f0, f0),
            "nadir_hz",
            f"{{}} is not a frequency just below {f0:g} Hz. Correct it.",
        )
        stated = None if settings.security.trip_records else case.origins.get("trips")
        records, origin = table.rows, Origin(label=stated.label if stated else "measured", source=file.name)
    rocof, fall = f0 * records["lost_mw"] / (2 * records["inertia_mws"]), f0 - records["nadir_hz"]
    if rocof.nunique() < 2:
        raise InputError(
            f"{file or case.path}: an envelope needs two trips of different severity. Add some to trips.csv."
        )
    best = optimize.linprog(
        [rocof.mean(), 1], -np.c_[rocof, np.ones(len(rocof))], -fall, bounds=[(0, None), (None, None)]
    )
    slope = max(float(best.x[0]), 1e-9)
    return FittedEnvelope(
        slope, float((fall - slope * rocof).max()), records.assign(rocof_hz_per_s=rocof), origin
    )


def _simulated(case: Case, settings: Settings, count: int = 600) -> pd.DataFrame:
    """Trips from random operating points. As in an operator's records, the system recovered from each."""
    fleet, rng = Fleet.of(case).without_relays(), np.random.default_rng([settings.seed, 7])
    low, high, units = case.per_unit("p_min_mw"), case.per_unit("highest_mw"), len(case.units)
    on = (rng.random((count, units)) < rng.uniform(0.4, 1, (count, 1))).astype(float)
    output = on * (
        low + (high - low) * rng.uniform(0, 0.8, (count, 1)) * rng.uniform(0.75, 1.25, (count, units))
    )
    others = ((0, 0), (0, len(fleet.gain) - units))  # converters give nothing, which errs on the safe side
    arrays = [on, output, on * high - output, output - on * low]
    operating_points = OperatingPoints(
        *[np.pad(values, others) for values in arrays], demand_mw=output.sum(axis=1)
    )  # type: ignore[misc]
    tripped = (output * rng.uniform(0.2, 1, output.shape)).argmax(axis=1)
    start = np.full(count, case.nominal_hz)
    trips = trips_at(fleet, operating_points, np.arange(count), tripped, start)
    response = simulate(fleet, trips, settings.simulation.duration_s)
    records = pd.DataFrame(
        {
            "lost_mw": trips.lost_mw,
            "inertia_mws": trips.on @ fleet.inertia * case.nominal_hz / 2,
            "nadir_hz": response.nadir_hz,
        }
    )
    recovered = (response.steady_state_hz >= (settings.security.nadir_hz or 0)) & (
        response.nadir_hz > 0.9 * case.nominal_hz
    )
    return records[recovered & (trips.lost_mw > 0)].reset_index(drop=True)
