"""Imports a PyPSA network from a netCDF file or a folder of CSV files."""

from fcuc.case.importers.pypsa.grid import import_pypsa

__all__ = ["import_pypsa"]
