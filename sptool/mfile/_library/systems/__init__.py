"""Linear systems as objects."""

from . import transfer  # noqa: F401 (each registers its functions)
