"""Imports a PSS/E power flow (.raw) and its dynamics (.dyr)."""

from fcuc.case.importers.psse.grid import import_psse

__all__ = ["import_psse"]
