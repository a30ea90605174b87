"""Data and sound files."""

from . import audio, streams, tables, variables  # noqa: F401 (each registers its functions)
