"""Filter objects in scripts: digitalFilter, dfilt and fdesign, all on the toolbox's one object."""

from . import (  # noqa: F401 (they register)
    adaptive,
    estimators,
    methods,
    quantizers,
    specifications,
    structures,
    systems,
)
