"""Figures."""

from . import (  # noqa: F401 (each registers its functions or properties)
    axes,
    axes_properties,
    charts,
    figures,
    handles,
    histograms,
    images,
    labels,
    properties,
    saving,
)
