"""Roots, minima, programmes, integrals and differential equations, on SciPy's solvers."""

from . import differential, integrals, minima, options, programmes  # noqa: F401 (they register)
