"""Linear systems as objects."""

from . import responses, transfer  # noqa: F401 (each registers its functions)
