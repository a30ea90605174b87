"""The workspace, errors, cells, structs and handles."""

from . import applying, clocks, containers, kinds, errors, evaluation, paths, workspace  # noqa: F401
