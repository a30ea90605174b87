"""The workspace, dialects, errors, cells, structs and handles."""

from . import (  # noqa: F401 (each registers its functions)
    applying,
    clocks,
    containers,
    dialects,
    errors,
    evaluation,
    kinds,
    paths,
    workspace,
)
