"""The workspace, errors, cells, structs and handles."""

from . import (  # noqa: F401 (each registers its functions)
    applying,
    clocks,
    containers,
    errors,
    evaluation,
    kinds,
    paths,
    workspace,
)
