"""Data and sound files."""

from . import (  # noqa: F401 (each registers its functions)
    audio,
    binary,
    exporting,
    folders,
    importing,
    players,
    streams,
    tables,
    texts,
    variables,
)
