"""The workspace, errors, cells, structs and handles."""

from . import clocks, containers, errors, evaluation, paths, workspace  # noqa: F401 (each registers its functions)
