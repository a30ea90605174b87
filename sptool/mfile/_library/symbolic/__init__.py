"""Symbolic mathematics. Only `declarations` loads with the library, and SymPy at the first call."""

from . import declarations  # noqa: F401 (it registers)
