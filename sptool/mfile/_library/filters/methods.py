"""What scripts can do with a filter object, beyond the toolbox's functions."""

import numpy as np

from ...._calling.declaration import DECLARATIONS, METHODS
from ..._runtime.scope import Scope
from ..._runtime.values import Struct, Value, as_numbers, as_text, cell_of, char_row
from ..registry import Result, choice, pairs
from .objects import Filter, WithProperties, as_filter, builtin, coefficient_names
from .specifications import Specification


@Filter.declare("tf")
def _tf(d: Filter) -> Result:
    return tuple(METHODS["tf"].call_as_matlab([d.d], 2))


@builtin()
@Filter.declare("zpk")
def zpk(d: Value) -> Result:
    """[z, p, k] = zpk(d) gives the zeros, poles and gain of a filter object."""
    z, p, k = METHODS["zpk"].body(as_filter(d).d)
    return z[:, None], p[:, None], k


@builtin()
@Filter.declare("ss")
def ss(d: Value) -> Result:
    """[A, B, C, D] = ss(d) gives the state space of a filter object."""
    return tuple(METHODS["ss"].body(as_filter(d).d))


@builtin()
@Filter.declare("info")
def info(d: Value, form: Value = "short", *, scope: Scope, nargout: int) -> Result:
    """info(d) prints a description of a filter object; s = info(d) gives it as a char matrix.

    info(d, 'long') is the same.
    """
    choice(form, "short", "long")
    lines = as_filter(d).d._description().splitlines()
    if isinstance(d, Filter) and d.structure:
        lines.insert(2, f"Filter Structure : {d.field('FilterStructure')}")
    if nargout:
        return np.vstack([char_row(line.ljust(max(map(len, lines)))) for line in lines])
    scope.session.write("".join(f"{line}\n" for line in lines))
    return None


@builtin()
@Filter.declare("order")
def order(d: Value) -> Result:
    """order(d) is the order of a filter object."""
    return as_filter(d).d._order()


@builtin()
@Filter.declare("coeffs")
def coeffs(d: Value) -> Struct:
    """coeffs(Hd) is a struct of a filter object's coefficients."""
    Hd = as_filter(d)
    if Hd.parts:
        return {f"Stage{k}": coeffs(x) for k, x in enumerate(Hd.parts, 1)}
    names = coefficient_names(Hd.structure or "df2")
    return {name.replace("sos", "SOS"): Hd.field(name) for name in names}


@builtin()
@Filter.declare("reset")
def reset(Hd: Value) -> None:
    """reset(Hd) empties the delays of a filter object with PersistentMemory."""
    as_filter(Hd).states = []


@Filter.declare("filter")
def _filter(Hd: Filter, x: Value, dim: "Value | None" = None) -> Result:
    y = as_numbers(x)
    if not Hd.is_persistent:
        Hd.states = []
        return tuple(Hd.d._overloads["filter"](Hd.d, y, dim, nargout=1))
    states = []
    for (b, a), state in zip(Hd.d._stages, Hd.states or [None] * len(Hd.d._stages)):
        y, state = DECLARATIONS["filter"].body(b, a, y, state, dim, nargout=2)
        states.append(state)
    Hd.states = states
    return y


@Filter.declare("isequal")
def _isequal(d: Filter, other: Value, *more: Value) -> Result:
    return all(
        isinstance(x, Filter) and (x.d, x.structure) == (d.d, d.structure) for x in (other, *more)
    )


@Filter.declare("isreal")
def _isreal(d: Filter) -> Result:
    return all(side.dtype.kind == "f" for stage in d.d._stages for side in stage)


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


for _kind in (Filter, Specification):
    _kind.declare("get")(_get)
    _kind.declare("set")(_set)
    _kind.declare("fieldnames")(_fieldnames)
