"""Imports a MATPOWER case from its .m file."""

from fcuc.case.importers.matpower.grid import import_matpower

__all__ = ["import_matpower"]
