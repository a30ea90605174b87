"""Where the run of a port departs from the run of its script."""

import itertools
import re
import unicodedata
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from .._calling.arguments import Array
from ..mfile._library.graphics.tex import matplotlib_text
from .figures import Limits, Panel, Picture, Series
from .noise import agrees_within_noise
from .observed import Observed, Other
from .printed import Numbers, output_of
from .values import as_floats, is_numeric, mismatch

TOLERANCE = 1e-8
# No rounding excuses a variable's final value beyond this share of itself and of its median entry,
_BOUND = 1e-7
_FLOOR = 1e-11  # plus this much.

Pick = Callable[[Observed], Any]  # finds one value in any run of the script


class Departure(NamedTuple):
    line: int | None
    what: str


def _beyond_bound(ours: Array, theirs: Array) -> str | None:
    x, y = (np.atleast_1d(z).astype(complex) for z in (ours, theirs))
    if x.shape != y.shape or not x.size:
        return None
    sizes = abs(x[np.isfinite(x)])
    floor = _BOUND * (np.median(sizes) if sizes.size else 0) + _FLOOR
    with np.errstate(all="ignore"):
        far = ~np.isclose(y, x, _BOUND, floor, equal_nan=True)
    if not far.any():
        return None
    place = np.unravel_index(np.argmax(far), far.shape)
    where = f"({','.join(str(k + 1) for k in place)})" if far.size > 1 else ""
    first, second = (np.real_if_close(z[place], 0).item() for z in (x, y))
    return f"{where} is {first:.10g} in the script, {second:.10g} in the port"


def _bare(label: str) -> str:
    """A label without its spaces and markup, which has many spellings for one look."""
    label = re.sub(r"\\(math[a-z]+|text[a-z]*|left\b|right\b|[,;! ])|[$^_]", "", label)
    return re.sub(r"[\s\\{}]", "", unicodedata.normalize("NFKC", matplotlib_text(label)))


def _limits_agree(ours: Limits, theirs: Limits) -> bool:
    low, high = ours.data
    margin = 1e-7 * abs(high - low)
    if ours.shown is None:  # any limits will do that cut nothing off
        shown = theirs.shown or ours.data
        return not (shown[0] > low + margin or shown[1] < high - margin)
    if theirs.shown is None:
        return False
    width = ours.shown[1] - ours.shown[0]
    # An infinite limit stands for the end of the data, to which Matplotlib adds a margin.
    return all(
        abs(x - y) <= 1e-7 * width or (x == end and 0 < (y - x) * side <= 0.06 * (high - low))
        for x, y, end, side in zip(ours.shown, theirs.shown, ours.data, (-1, 1))
    )


def _as_one(series: Sequence[Series]) -> list[Series]:
    """Neighbouring lines as one with gaps, which is how the runner draws very many."""
    joined = []
    for (kind, letters), group in itertools.groupby(series, lambda x: (x.kind, tuple(x.data))):
        parts = list(group)
        gap = [[] if np.isnan(x.data[letters[0]].flat[-1]) else [np.nan] for x in parts]
        data = {
            letter: np.concatenate([np.append(x.data[letter], end) for x, end in zip(parts, gap)])
            for letter in letters
        }
        joined.append(Series(kind, data))
    return joined


class Judge:
    """`reruns` gives runs of the script with its last digits nudged. It is asked only in doubt."""

    def __init__(
        self, script: Observed, port: Observed, reruns: Callable[[], Sequence[Observed]]
    ) -> None:
        self.script, self.port, self._reruns = script, port, cache(reruns)

    def _is_noise(self, ours: Array, theirs: Array, pick: Pick) -> bool:
        if ours.shape != theirs.shape:
            return False
        runs = [ours]
        for run in self._reruns():
            with suppress(LookupError, TypeError):  # a nudge may have sent it another way
                runs.append(pick(run))
        return agrees_within_noise(ours, theirs, TOLERANCE, runs)

    def value(self, ours: Any, theirs: Any, pick: Pick, *, is_final: bool = False) -> str | None:
        """How two plain values differ, as the rest of a sentence that starts with their name."""
        parts: list[tuple[str, Any]] = []
        if isinstance(ours, dict) and isinstance(theirs, dict) and ours.keys() == theirs.keys():
            parts = [(f".{key}", key) for key in ours]
        elif isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
            parts = [(f"{{{key + 1}}}", key) for key in range(len(ours))]
        elif isinstance(ours, Other):
            return None
        elif is_numeric(ours) and is_numeric(theirs):
            if np.array_equal(ours, theirs, equal_nan=True):
                return None
            found = mismatch(ours, theirs, TOLERANCE)
            beyond = _beyond_bound(ours, theirs) if is_final else None
            if not found or (not beyond and self._is_noise(ours, theirs, pick)):
                return beyond
        elif is_final and is_numeric(ours) and not mismatch(ours, theirs):
            return " is an empty array in the script, an empty text in the port"
        for where, key in parts:

            def inner(run: Observed, key: Any = key) -> Any:
                return pick(run)[key]

            if how := self.value(ours[key], theirs[key], inner, is_final=is_final):
                return where + how
        found = None if parts else mismatch(ours, theirs, TOLERANCE)
        return found and f"{found.where} is {found.ours} in the script, {found.theirs} in the port"

    def printed(self, skipped: Container[int]) -> Iterator[Departure]:
        ours, theirs = (output_of(run.printed, skipped) for run in (self.script, self.port))
        for first, second in itertools.zip_longest(ours.words, theirs.words):
            if not (first and second and first[0] == second[0]):
                x, y = (repr(z[0][:40]) if z else "no more" for z in (first, second))
                yield Departure(
                    (first or second)[1], f"the script prints {x} where the port prints {y}"
                )
                break
        yield from itertools.islice(self._numbers(ours.numbers, theirs.numbers, skipped), 1)

    def _numbers(
        self, ours: list[Numbers], theirs: list[Numbers], skipped: Container[int]
    ) -> Iterator[Departure]:
        sizes = [len(x.values) for x in theirs]
        values = np.concatenate([[], *(x.values for x in theirs)])
        if np.array_equal(values, np.concatenate([[], *(x.values for x in ours)])):
            return
        rounding = np.repeat([x.rounding or 0.0 for x in theirs], sizes)
        outputs: dict[int, list[Numbers]] = {}

        def numbers_of(run: Observed) -> list[Numbers]:
            if id(run) not in outputs:
                outputs[id(run)] = output_of(run.printed, skipped).numbers
            return outputs[id(run)]

        start = 0
        for place, (wanted, line, in_text) in enumerate(ours):
            span = slice(start, start := start + len(wanted))
            found = values[span] if values[span].imag.any() else values[span].real
            if len(found) < len(wanted):
                yield Departure(line, "the port prints fewer numbers than the script")
            if in_text is None:  # the port may round what the script shows in its own way
                with np.errstate(all="ignore"):
                    found = np.where(abs(found - wanted) <= rounding[span] * 1.5, wanted, found)

            def pick(run: Observed, place: int = place) -> Array:
                return numbers_of(run)[place].values

            if how := self.value(wanted, found, pick):
                yield Departure(line, f"a printed number{how}")
        if start < len(values):
            line = int(np.repeat([x.line for x in theirs], sizes)[start])
            yield Departure(line or None, "the port prints more numbers than the script")

    def figures(self) -> Iterator[Departure]:
        for is_open, which in ((True, "leaves open"), (False, "closes or draws over")):
            ours, theirs = (
                [(k, x) for k, x in enumerate(run.pictures) if x.is_open == is_open]
                for run in (self.script, self.port)
            )
            for (index, first), (_, second) in zip(ours, theirs):
                if found := min(self._picture(index, first, second), default=None):
                    yield found
                    if len(ours) != len(theirs):  # the rest are out of step
                        break
            if len(ours) != len(theirs):
                extra = max(ours, theirs, key=len)[min(len(ours), len(theirs))][1]
                counts = f"{len(ours)} in the script, {len(theirs)} in the port"
                yield Departure(_start(extra.panels[0]), f"figures that it {which}: {counts}")

    def _picture(self, index: int, ours: Picture, theirs: Picture) -> Iterator[Departure]:
        name = f"figure {ours.number}"
        if [x.place for x in ours.panels] != [x.place for x in theirs.panels]:
            counts = f"{len(ours.panels)} in the script, {len(theirs.panels)} in the port"
            places = {x.place for x in ours.panels} & {x.place for x in theirs.panels}
            odd = [x for x in ours.panels + theirs.panels if x.place not in places] or ours.panels
            yield Departure(min(map(_start, odd)), f"{name} has other panels: {counts}")
            return
        for place, (first, second) in enumerate(zip(ours.panels, theirs.panels)):

            def pick(run: Observed, place: int = place) -> list[Series]:
                return run.pictures[index].panels[place].series

            where = f"{name}, panel {place + 1}" if len(ours.panels) > 1 else name
            for line, what in self._panel(first, second, pick):
                yield Departure(line, f"{where}: {what}")

    def _panel(self, ours: Panel, theirs: Panel, pick: Pick) -> Iterator[Departure]:
        for key in ours.words | theirs.words:
            x, y = ours.words.get(key, ""), theirs.words.get(key, "")
            if x != y and _bare(x) != _bare(y):
                line = max(ours.lines.get(key, 0), theirs.lines.get(key, 0))
                yield Departure(
                    line, f"the {key} is {x!r:.70} in the script, {y!r:.70} in the port"
                )
        for key, limits in ours.limits.items():
            if not _limits_agree(limits, theirs.limits[key]):
                x, y = (
                    "[{:.6g}, {:.6g}]".format(*z.shown) if z.shown else "automatic"
                    for z in (limits, theirs.limits[key])
                )
                line = max(ours.lines[key], theirs.lines[key])
                yield Departure(line, f"the {key} are {x} in the script, {y} in the port")
        first, second = ours.series, theirs.series
        if len(second) > max(len(first), 200):
            first, second = _as_one(first), _as_one(second)
        for place, (one, other) in enumerate(itertools.zip_longest(first, second)):
            line = (ours if one else theirs).lines[place]
            if not (one and other and one.kind == other.kind and len(one.data) == len(other.data)):
                x, y = (z.kind if z else "missing" for z in (one, other))
                yield Departure(line, f"series {place + 1} is {x} in the script, {y} in the port")
                return
            for letter, values in one.data.items():

                def inner(run: Observed, place: int = place, letter: str = letter) -> Any:
                    return pick(run)[place].data[letter]

                if how := self.value(values, as_floats(other.data[letter]), inner):
                    yield Departure(line, f"in {one.kind} {place + 1}, {letter}{how}")


def _start(panel: Panel) -> int:
    return min(panel.lines.values())
