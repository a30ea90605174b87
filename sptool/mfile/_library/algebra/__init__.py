"""Decompositions of matrices, linear equations and interpolation."""

from . import decompositions, equations, grids, piecewise  # noqa: F401 (they register)
