"""Decompositions of matrices, linear equations and interpolation."""
