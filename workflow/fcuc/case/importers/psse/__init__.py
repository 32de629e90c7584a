"""Imports a PSS/E power flow (.raw) and its dynamics (.dyr), which ANDES parses in a process of its own."""

from fcuc.case.importers.psse.grid import import_psse

__all__ = ["import_psse"]
