"""Counting in bins, drawn or not."""

from .._python import forms, texts
from .._python.code import Code, called, fill, number, statements
from .._python.kinds import Shape, Sort, array_of
from . import looks
from .looks import Target, drawn
from .table import Call, Outcome, handler

_ROW = array_of(Sort.FLOAT, Shape.ROW)


@handler("hist")
def _hist(call: Call) -> Outcome:
    target = Target(call)
    if len(target.rest) not in (1, 2) or not target.rest[0].kind.is_vector:
        return None
    x, bins = forms.vector(forms.real(target.rest[0])), target.rest[1:]
    if bins and bins[0].kind.shape is not Shape.SCALAR:
        centres = call.place.once(forms.vector(bins[0]), "centres")
        places = fill("np.searchsorted(({1}[1:] + {1}[:-1]) / 2, {0})", x, centres)
        counts = fill("np.bincount({0}, minlength=len({1}))", places, centres, kind=_ROW)
        if call.outputs:
            return [counts, centres.having(_ROW)]
        return statements(fill("plt.bar({0}, {1}, np.diff({0}).min())", centres, counts))
    bins = [forms.count(each) for each in bins]
    if not call.outputs:
        return statements(called(target.function("hist"), x, *bins))
    pair = called("np.histogram", x, *bins)
    pair = call.place.once(pair, "binned") if call.outputs > 1 else pair
    return [fill(x, pair, kind=_ROW) for x in ("{0}[0]", "({0}[1][1:] + {0}[1][:-1]) / 2")]


@handler("histogram histcounts")
def _histogram(call: Call) -> Outcome:
    target = Target(call) if call.name == "histogram" else None
    x, *rest = target.rest if target else call.arguments
    x = call.place.once(forms.vector(forms.real(x)))
    bins = rest.pop(0) if len(rest) % 2 else None
    options = looks.pairs(rest)
    bins = options.pop("numbins", options.pop("binedges", bins))
    if bins and bins.kind.shape is not Shape.SCALAR:
        edges = forms.plain(forms.vector(bins))
    else:
        given = {k: options.pop(f"bin{k}") for k in ("width", "method") if f"bin{k}" in options}
        edges = called("bin_edges", x, *[forms.count(bins)] if bins else [], **given)
    scales = {
        "count": {},
        "pdf": {"density": Code("True")},
        "probability": {"weights": fill("np.full(len({0}), 1 / len({0}))", x)},
    }
    scale = scales.get(str(options.pop("normalization", texts.literal("count")).constant).lower())
    if scale is None or "binlimits" in options:
        return None
    if not target:
        return call.several(called("np.histogram", x, edges, **scale), [_ROW, _ROW])
    look = {"alpha": number(0.6)} | looks.keywords(call, options, looks.PATCH)
    return (
        None
        if call.outputs
        else drawn(call, target.function("hist"), "", x, edges, **scale, **look)
    )
