"""To and from decibels. The inputs are data: any shape, and NaN and Inf pass through."""

from typing import Any

import numpy as np

from .._calling.arguments import Arg, Array, doubles, is_default, option, positive
from .._calling.declaration import matlab
from .._calling.errors import Refusal, show, warn
from .._calling.nearly_real import as_real
from .._calling.parameters import Option, Scalar, Signal


def _log(values: Array, factor: float) -> Any:
    with np.errstate(all="ignore"):  # 0 is -Inf dB
        return _shaped(factor * np.log10(values))


def _shaped(values: Any) -> Any:
    return values if values.ndim else values.item()


def _powers(name: str, value: Arg) -> Array:
    powers = as_real(f"the power {name}", doubles(name, value))
    if (powers < 0).any():
        raise Refusal(f"the power {name} must not be negative; got {show(value)}.")
    return powers


@matlab("ydb")
def mag2db(y: Signal) -> Any:
    """Magnitude in decibels, 20*log10(y).

        ydb = mag2db(y)

    Arguments:
        y: magnitudes.
    Outputs:
        ydb: their decibels.

    As in MATLAB, a negative y gives NaN and a complex y a complex result; both come with a warning.

    >>> mag2db(100)
    40.0
    """
    values = doubles("y", y)
    if values.imag.any():
        warn(f"y is complex, and so is the result; got {show(y)}. Pass abs(y).")
        return _log(values, 20)
    if (values.real < 0).any():
        warn(f"a negative y gives NaN; got {show(y)}. Pass abs(y).")
    return _log(values.real, 20)


@matlab("y")
def db2mag(ydb: Signal) -> Any:
    """Magnitude from decibels, 10^(ydb/20).

        y = db2mag(ydb)

    Arguments:
        ydb: decibels.
    Outputs:
        y: the magnitudes.

    >>> db2mag(-20)
    0.1
    """
    return _shaped(10 ** (doubles("ydb", ydb) / 20))


@matlab("ydb")
def pow2db(y: Signal) -> Any:
    """Power in decibels, 10*log10(y).

        ydb = pow2db(y)

    Arguments:
        y: powers.
    Outputs:
        ydb: their decibels.

    >>> pow2db(100)
    20.0
    """
    return _log(_powers("y", y), 10)


@matlab("y")
def db2pow(ydb: Signal) -> Any:
    """Power from decibels, 10^(ydb/10).

        y = db2pow(ydb)

    Arguments:
        ydb: decibels.
    Outputs:
        y: the powers.

    >>> db2pow(30)
    1000.0
    """
    return _shaped(10 ** (doubles("ydb", ydb) / 10))


@matlab("y")
def db(x: Signal, signalType: Option = None, R: Scalar | None = None) -> Any:
    """A voltage or a power in decibels.

        y = db(x)
        y = db(x, signalType)
        y = db(x, R)
        y = db(x, 'voltage', R)

    Arguments:
        x: voltages or powers.
        signalType: 'voltage' (the default), whose power is abs(x)^2/R, or 'power'.
        R: the load in ohms, 1 by default.
    Outputs:
        y: the power in decibels.

    >>> db(-10), db(10, 'power')
    (20.0, 10.0)
    """
    if R is None and not isinstance(signalType, str):
        signalType, R = None, signalType
    if option("signalType", signalType, "voltage", "power") == "voltage":
        return _log(abs(doubles("x", x)) / (1 if is_default(R) else positive("R", R)) ** 0.5, 20)
    if not is_default(R):
        raise Refusal(f"R goes with 'voltage' only; got R = {show(R)} with 'power'.")
    return _log(_powers("x", x), 10)
