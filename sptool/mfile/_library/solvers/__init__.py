"""Roots, minima, programmes, integrals and differential equations, on SciPy's solvers."""
