"""The filter object."""

from collections.abc import Mapping, Sequence
from typing import Any, NoReturn

import numpy as np

from .._analysis import filtering, frequency, norms, properties, time, views
from .._analysis.stages import Stage, cascade_stages, filter_order, with_gains
from .._calling.arguments import Arg, Array, along, array, doubles, is_default, positive, vector
from .._calling.declaration import DECLARATIONS, METHODS, Outputs
from .._calling.errors import Refusal, SptoolError, run_as
from .._calling.filter_object import FilterObject
from .._calling.parameters import Frequency, Matrix, Vector
from .._plots import roots
from . import conversions, wording


def _filter(d: "digitalFilter", x: Arg, dim: Arg = None, *, nargout: int) -> Outputs:
    samples = doubles("x", x)
    y = filtering.run_stages(list(d._stages), *along(samples, dim))
    return (filtering.as_signal(y, samples),)


def _sosfilt(d: "digitalFilter", x: Arg, dim: Arg = None) -> Any:
    return _filter(d, x, dim, nargout=1)[0]


def _filtfilt(d: "digitalFilter", x: Arg) -> Array:
    lines, axis = along(doubles("x", x), None)
    return filtering.zero_phase(list(d._stages), lines, axis) if lines.size else lines.copy()


def _taps(d: "digitalFilter") -> Array:
    if not d._is_fir():
        raise Refusal(f"d must be an FIR filter; got an IIR filter of order {d._order()}.")
    b, a = METHODS["tf"].body(d)
    return np.asarray(b / a[0])


def _zplane(d: "digitalFilter", *, nargout: int) -> Outputs:
    if nargout:
        z, p, k = METHODS["zpk"].body(d)
        return z[:, None], p[:, None], k
    roots.zero_pole_plot(*views.zeros_and_poles(list(d._stages)))
    return ()


def _fftfilt(d: "digitalFilter", x: Arg, n: Arg = None) -> Any:
    return DECLARATIONS["fftfilt"].body(_taps(d), x, n)


def _firtype(d: "digitalFilter") -> Any:
    return DECLARATIONS["firtype"].body(_taps(d))


def _squeezed(rows: Array) -> Array:
    return rows if len(rows) > 1 else np.asarray(rows[0])


class digitalFilter(FilterObject):
    """A read-only digital filter, which every filtering and analysis function accepts.

        d = designfilt(...)
        d = digitalFilter(b, a)
        d = digitalFilter(B, A, g)
        d = digitalFilter(..., SampleRate=fs)

    Arguments:
        b, a: numerator and denominator, in powers of 1/z. a is 1 by default.
        B, A: the same for sections in series, one a row.
        g: one gain, or one for each section and one more.
        fs: the sample rate in hertz, for the axes of figures.
    Outputs:
        d: the filter.

    Its properties, of which arrays are copies:

    Coefficients
        The taps of an FIR filter, or else a row [b0 b1 b2 a0 a1 a2] for each section. An IIR filter
        with a longer section has none.
    Numerator, Denominator
        The two sides, with a row for each section if there are several.
    sosMatrix, ScaleValues
        The sections with their gains apart, as `dfilt` has them.
    ImpulseResponse, SampleRate, NormalizedFrequency
        'fir' or 'iir'; fs or 2; and whether there is no fs.
    FrequencyResponse, DesignMethod and each parameter
        After `designfilt`.

    A function that takes d is also its method, as are `tf`, `zpk`, `ss`, `ctf`, `info` and
    `cascade`. Filters can be compared with ==, and pickled.

    >>> d = digitalFilter(1, [1, -0.5])
    >>> d.filter([1, 0, 0])
    array([1.  , 0.5 , 0.25])
    """

    __module__ = "sptool"
    _overloads = {  # noqa: RUF012 (a ClassVar of the base)
        "filter": _filter,
        "sosfilt": _sosfilt,
        "ctffilt": _filter,
        "filtfilt": _filtfilt,
        "fftfilt": _fftfilt,
        "firtype": _firtype,
        "zplane": _zplane,
    }
    _factors: tuple[Stage, ...]  # the stages without their gains
    _gains: Array
    _specification: dict[str, Any]

    def __init__(
        self, b: Matrix, a: Matrix = 1.0, g: Vector = 1.0, *, SampleRate: Frequency | None = None
    ) -> None:
        vars(self).update(
            vars(run_as("digitalFilter", self._read, (b, a, g), {"rate": SampleRate}))
        )

    @classmethod
    def _read(cls, b: Arg, a: Arg = 1.0, g: Arg = 1.0, *, rate: Arg = None) -> "digitalFilter":
        sides = (x.T if x.shape[1:] == (1,) else x for x in (array("b", b), array("a", a)))
        fs = None if is_default(rate) else positive("SampleRate", rate)
        return cls._of(cascade_stages(*sides), fs, vector("g", 1.0 if is_default(g) else g))

    @classmethod
    def _of(
        cls,
        factors: Sequence[Stage],
        rate: float | None = None,
        gains: Array | None = None,
        specification: Mapping[str, Any] | None = None,
    ) -> "digitalFilter":
        made, gains = cls.__new__(cls), np.ones(1) if gains is None else gains
        vars(made).update(
            _stages=tuple(with_gains(list(factors), gains)),
            _factors=tuple(factors),
            _gains=np.append(gains, np.ones(len(factors) + 1 - len(gains))),
            _rate=rate,
            _specification=dict(specification or {}),
        )
        return made

    def _is_fir(self) -> bool:
        return not any(a[1:].any() for _, a in self._stages)

    def _order(self) -> int:
        return filter_order(list(self._stages))

    def _sections(self, *, with_gain: bool = True) -> Array | None:
        """Rows of six, or None if a stage is longer, or the filter is one of plain taps."""
        stages = self._stages if with_gain else self._factors
        if max(len(x) for stage in stages for x in stage) > 3 or all(len(a) < 2 for _, a in stages):
            return None
        return np.array([np.r_[*(np.pad(x, (0, 3 - len(x))) for x in stage)] for stage in stages])

    def _properties(self) -> dict[str, Any]:
        tops, bottoms = map(conversions.padded_rows, zip(*self._stages))
        found: dict[str, Any] = {}
        if (sos := self._sections()) is not None:
            apart = self._sections(with_gain=False)
            found |= {"Coefficients": sos, "sosMatrix": apart, "ScaleValues": self._gains.copy()}
        elif self._is_fir():
            found["Coefficients"] = _taps(self)
        found |= {"Numerator": _squeezed(tops), "Denominator": _squeezed(bottoms)}
        found["NormalizedFrequency"] = self._rate is None
        return found | self._stated()

    def _summary(self) -> dict[str, Any]:
        """The coefficients, as they are shown."""
        found = self._properties()
        names = ["Coefficients"] if "Coefficients" in found else ["Numerator", "Denominator"]
        return {name: found[name] for name in names}

    def _is_real(self) -> bool:
        return all(side.dtype.kind == "f" for stage in self._stages for side in stage)

    def _stated(self) -> dict[str, Any]:
        """The specification, in the order in which it is shown."""
        given = {
            name: value.copy() if isinstance(value, np.ndarray) else value
            for name, value in self._specification.items()
        }
        first = {name: given[name] for name in given.keys() & {"FrequencyResponse"}}
        kind = "fir" if self._is_fir() else "iir"
        return first | {"ImpulseResponse": kind, "SampleRate": self._rate or 2.0} | given

    def __getattr__(self, name: str) -> Any:
        found = {} if name.startswith("_") else self._properties()
        if name not in found:
            there = f" It has {', '.join(found)}." if found else ""
            raise AttributeError(f"This digitalFilter has no property {name!r}.{there}")
        return found[name]

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise _ReadOnly(f"digitalFilter: {name} is read-only. Call designfilt for another filter.")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._properties()]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, digitalFilter):
            return NotImplemented
        ours, theirs = self._properties(), other._properties()
        return ours.keys() == theirs.keys() and all(
            np.array_equal(value, theirs[name]) for name, value in ours.items()
        )

    def __hash__(self) -> int:
        return hash((self._rate, self._order()))

    def __repr__(self) -> str:
        return wording.properties(self._summary() | self._stated())

    tf, zpk, ss, ctf = conversions.tf, conversions.zpk, conversions.ss, conversions.ctf
    info, cascade = conversions.info, conversions.cascade
    filter, filtfilt, fftfilt = filtering.filter, filtering.filtfilt, filtering.fftfilt
    freqz, grpdelay, phasez = frequency.freqz, frequency.grpdelay, frequency.phasez
    phasedelay, zerophase = frequency.phasedelay, frequency.zerophase
    impz, stepz, impzlength = time.impz, time.stepz, time.impzlength
    filtord, firtype, isfir = properties.filtord, properties.firtype, properties.isfir
    isstable, isallpass = properties.isstable, properties.isallpass
    isminphase, islinphase = properties.isminphase, properties.islinphase
    ismaxphase, filternorm = properties.ismaxphase, norms.filternorm
    fvtool, zplane = views.fvtool, views.zplane


class _ReadOnly(SptoolError, AttributeError):
    pass
