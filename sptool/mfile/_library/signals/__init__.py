"""What courses use of the signal and communications toolboxes beyond the flat module."""

from . import measures, models, modulation, segments  # noqa: F401 (they register)
