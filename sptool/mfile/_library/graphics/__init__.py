"""Figures."""

from . import axes, charts, figures, handles, properties  # noqa: F401 (each registers its functions)
