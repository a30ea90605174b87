"""What scripts can do with a filter object, beyond the toolbox's functions."""

import numpy as np

from ...._calling.declaration import METHODS
from ...._calling.errors import Refusal
from ...._specified.wording import description
from ..._runtime.scope import Scope
from ..._runtime.values import Struct, Value, as_text, cell_of, char_row
from ..registry import Result, choice, pairs
from .adaptive import Adaptive
from .estimators import Settings
from .objects import (
    STRUCTURES,
    Filter,
    System,
    WithProperties,
    as_filter,
    builtin,
    coefficient_names,
)
from .quantizers import Quantizer
from .specifications import Specification


@Filter.declare("tf")
def _tf(d: Filter) -> Result:
    return tuple(METHODS["tf"].call_as_matlab([d.d], 2))


@Filter.declare("zpk")
def zpk(d: Value) -> Result:
    """[z, p, k] = zpk(d): the zeros, poles and gain of a filter object."""
    z, p, k = METHODS["zpk"].body(as_filter(d).d)
    return z[:, None], p[:, None], k


@Filter.declare("ss")
def ss(d: Value) -> Result:
    """[A, B, C, D] = ss(d): the state space of a filter object."""
    return tuple(METHODS["ss"].body(as_filter(d).d))


@builtin()
@Filter.declare("ctf")
def ctf(d: Value, *, nargout: int) -> Result:
    """[B, A] = ctf(d), [B, A, g] = ctf(d): the sections of a filter object, one a row."""
    return tuple(METHODS["ctf"].call_as_matlab([as_filter(d).d], max(nargout, 2)))


@builtin()
@Filter.declare("info")
def info(d: Value, form: Value = "short", *, scope: Scope, nargout: int) -> Result:
    """info(d), s = info(d): a description of a filter object, printed or as a char matrix.

    info(d, 'long') is the same.
    """
    choice(form, "short", "long")
    Hd = as_filter(d)
    lines = [STRUCTURES[Hd.structure]] if Hd.structure else []
    lines += description(Hd.d).splitlines()
    if nargout:
        return np.vstack([char_row(line.ljust(max(map(len, lines)))) for line in lines])
    scope.session.write("".join(f"{line}\n" for line in lines))
    return None


@Filter.declare("order")
def order(d: Value) -> Result:
    """order(d): the order of a filter object."""
    return as_filter(d).d._order()


@Filter.declare("coeffs")
def coeffs(d: Value) -> Struct:
    """coeffs(Hd): a struct of a filter object's coefficients."""
    Hd = as_filter(d)
    if Hd.parts:
        return {f"Stage{k}": coeffs(x) for k, x in enumerate(Hd.parts, 1)}
    names = coefficient_names(Hd.structure or "df2")
    return {name.replace("sos", "SOS"): Hd.field(name) for name in names}


@builtin("reset release")
@Filter.declare("reset release")
def reset(Hd: Value) -> None:
    """reset(Hd), release(Hd): empties the delays of a filter object that remembers them."""
    as_filter(Hd).states = []


@Filter.declare("filter")
def _filter(Hd: Filter, x: Value, dim: "Value | None" = None) -> Result:
    return Hd.run(x, dim)


@Filter.declare("step")
def _step(Hd: Filter, x: Value) -> Result:
    if not isinstance(Hd, System):
        raise Refusal("it runs a System object. Use filter(d, x), or stepz(d) for the response.")
    return Hd.run(x, 1.0)


@builtin()
@Filter.declare("copy")
def copy(Hd: Value) -> Filter:
    """copy(Hd): a filter object of its own. After G = Hd, a change of either changes both."""
    return as_filter(Hd).copy()


@Filter.declare("isequal")
def _isequal(d: Filter, other: Value, *more: Value) -> Result:
    return all(
        isinstance(x, Filter) and (x.d, x.structure) == (d.d, d.structure) for x in (other, *more)
    )


@Filter.declare("isreal")
def _isreal(d: Filter) -> Result:
    return d.d._is_real()


@Filter.declare("double")
def _double(d: Filter) -> Result:
    return d


def _get(owner: WithProperties, name: "Value | None" = None) -> Result:
    found = owner.properties()
    return found if name is None else found[owner.property_name(as_text(name))]


def _set(owner: WithProperties, *options: Value) -> None:
    for name, value in pairs(options):
        owner.set_field(name, value)


def _fieldnames(owner: WithProperties) -> Result:
    return cell_of(list(owner.properties())).T


for _kind in (Filter, Specification, Adaptive, Settings, Quantizer):
    _kind.declare("get")(_get)
    _kind.declare("set")(_set)
    _kind.declare("fieldnames")(_fieldnames)
