"""Text."""

from . import strings  # noqa: F401 (each registers its functions)
