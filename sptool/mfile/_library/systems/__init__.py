"""Linear systems as objects. The mathematics and the charts are those of `sptool.systems`."""

from . import (  # noqa: F401 (each registers its functions)
    connections,
    controllers,
    frequency,
    making,
    roots,
    sampling,
    time,
)
