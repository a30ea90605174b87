"""All of graphics. Its modules add to each other's properties, so they load together."""

from . import (  # noqa: F401 (each registers its functions or properties)
    axes,
    axes_properties,
    charts,
    colours,
    figures,
    functions,
    handles,
    histograms,
    images,
    labels,
    polar,
    properties,
    saving,
    shapes,
    sides,
    space,
    surfaces,
)
