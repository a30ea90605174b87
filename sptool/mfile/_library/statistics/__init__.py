"""Statistics: summaries, counts, distributions, moving windows and the cleaning of data."""

from . import (  # noqa: F401 (each registers its functions)
    cleaning,
    counting,
    distributions,
    moving,
    relations,
    summaries,
)
