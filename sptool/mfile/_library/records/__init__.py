"""Structs and cells in other shapes, maps, tables, and dates."""

from . import (  # noqa: F401 (each registers its functions)
    checking,
    dates,
    json_text,
    maps,
    structs,
    table_files,
    table_functions,
    times,
)
