"""Data and sound files."""

from . import audio, datafiles  # noqa: F401 (each registers its functions)
