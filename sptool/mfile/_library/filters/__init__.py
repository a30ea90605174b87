"""Filter objects in scripts: digitalFilter, dfilt and fdesign, all on the toolbox's one object."""

from . import methods, specifications, structures  # noqa: F401 (they register)
