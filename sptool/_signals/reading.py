"""Readers for signals and for name-value options."""

from collections.abc import Iterable, Mapping

import numpy as np

from .._calling import limits
from .._calling.arguments import Arg, Array, array, doubles, flag, numeric
from .._calling.errors import Refusal, show
from .._calling.nearly_real import as_real


def read_columns(name: str, value: Arg) -> Array:
    """A finite vector or matrix, with one signal a column. An FFT would spread one NaN over all."""
    samples = array(name, value)
    if not samples.size:
        raise Refusal(f"{name} must not be empty; got {show(value)}.")
    return samples if samples.ndim == 2 and len(samples) > 1 else samples.reshape(-1, 1)


def shaped_like(columns: Array, source: Arg) -> Array:
    """A result for each column of `read_columns`, as a row if the signal came as one."""
    return columns.T if np.shape(numeric("x", source))[:-1] == (1,) else columns


def real_samples(name: str, value: Arg) -> Array:
    """Real numbers of any shape, NaN and Inf allowed. Not always a copy."""
    return as_real(name, doubles(name, value))


def check_size(name: str, value: Arg, size: int) -> None:
    if size > limits.POINTS:
        raise Refusal(
            f"{name} = {show(value)} calls for {size} numbers; the limit is {limits.POINTS}."
        )


def split_pairs(
    args: Iterable[Arg],
    names: Iterable[str],
    keywords: Mapping[str, Arg],
    flags: Iterable[str] = (),
) -> tuple[list[Arg], dict[str, Arg]]:
    """Separate 'Name', value pairs from the other arguments. Name=value means the same."""
    names, rest, pairs = list(names), [], {}
    queue, words = list(args), [*flags, *names]
    while queue:
        entry = queue.pop(0)
        if not isinstance(entry, str) or (word := flag("an option", entry, words)) not in names:
            rest.append(entry)
        elif queue:
            pairs[word] = queue.pop(0)
        else:
            raise Refusal(f"the option {word!r} must be followed by its value.")
    return rest, pairs | {flag("an option", key, names): keywords[key] for key in keywords}
