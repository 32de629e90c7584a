"""Reads measured frequency."""

import functools
import math
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from fcuc.case.readers.cells import FileFormat
from fcuc.case.readers.tables import Column, header_key, read_table
from fcuc.case.retrieval import retrieve
from fcuc.case.types import Array, Origin
from fcuc.errors import InputError, InputWarning
from fcuc.files import read_text, sha256

EL_HIERRO = "el-hierro-frequency"
FALSE_BEYOND = 0.1
"""No grid runs this share away from its nominal frequency, so such a sample is the meter's fault."""
_MOST_FALSE = 0.2
_HEADER_CHARACTERS = 100_000


@dataclass(frozen=True, eq=False)
class Recording:
    hz: Array
    """In the order of the file. Read-only, since a process reads each recording once."""
    repairs: list[str]
    origin: Origin
    hashes: dict[str, str]

    def __post_init__(self) -> None:
        self.hz.flags.writeable = False


def read_recording(source: str | Path, nominal_hz: float, style: FileFormat | None = None) -> Recording:
    if source == EL_HIERRO:
        return _el_hierro(tuple(retrieve(EL_HIERRO)), nominal_hz)
    path = Path(source)
    if not path.is_file():
        raise InputError(f"frequency.recording: {path} is not a file. Give a CSV file or {EL_HIERRO}.")
    return _from_table(path, sha256(path), nominal_hz, style or FileFormat())


@functools.lru_cache(maxsize=4)
def _el_hierro(files: tuple[Path, ...], nominal_hz: float) -> Recording:
    days, repairs = [], []
    for file in files:
        seconds, hz = np.loadtxt(file, usecols=(0, 1), unpack=True)
        false = abs(hz / 50 - 1) > FALSE_BEYOND
        days.append(hz[~false])
        if false.any():
            repairs.append(f"{file.name}: false samples left out: {false.sum()}.")
        if backward := (np.diff(seconds) < 0).sum():
            repairs.append(f"{file.name}: backward steps of the clock, whose samples are kept: {backward}.")
    source = "El Hierro's frequency, each second of three days of 2017 (Rainer Strassburger)"
    if nominal_hz != 50:
        source += f", rescaled from 50 to {nominal_hz:g} Hz"
    hashes = {f"{EL_HIERRO}/{file.name}": sha256(file) for file in files}
    hz = np.concatenate(days) * (nominal_hz / 50)
    return Recording(hz, repairs, Origin(label="measured", source=source), hashes)


@functools.lru_cache(maxsize=4)
def _from_table(path: Path, checksum: str, nominal_hz: float, style: FileFormat) -> Recording:
    # The column cannot be marked as required, since that would refuse blank samples.
    if "frequency_hz" not in header_key(read_text(path, style.encoding)[:_HEADER_CHARACTERS]):
        raise InputError(f"{path}, header, column frequency_hz: it is missing. Add it, with values in Hz.")
    table = read_table(path, [Column("frequency_hz", low=-math.inf)], style, warn_unused=False)
    hz = table.rows["frequency_hz"]
    false = (hz / nominal_hz - 1).abs() > FALSE_BEYOND
    if hz.isna().all():
        raise InputError(f"{path}, column frequency_hz: there are no values. Fill them in.")
    if false.sum() > _MOST_FALSE * hz.notna().sum():
        table.refuse(
            false,
            "frequency_hz",
            f"{{}} and {false.sum() - 1} more are far from the case's {nominal_hz:g} Hz. "
            "Give the frequency itself in Hz, not a deviation or mHz.",
        )
    repairs = [
        f"{what} samples left out: {bad.sum()}, the first in row {bad.idxmax()}."
        for what, bad in (("Blank", hz.isna()), ("False", false))
        if bad.any()
    ]
    for repair in repairs:
        warnings.warn(f"{path}: {repair}", InputWarning, stacklevel=2)
    origin = Origin(label="measured", source=path.name)
    return Recording(hz[~false].dropna().to_numpy(), repairs, origin, {path.name: checksum})
