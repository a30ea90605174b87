"""Text."""

from . import (  # noqa: F401 (each registers its functions)
    asking,
    bases,
    numerals,
    patterns,
    pieces,
    printing,
    scanning,
    searching,
    strings,
)
