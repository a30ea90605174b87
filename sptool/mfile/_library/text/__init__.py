"""Text."""

from . import numerals, printing, searching, strings  # noqa: F401 (each registers its functions)
