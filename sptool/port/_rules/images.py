"""Matrices as colours, and colormaps."""

import re

from ..._plots.colormaps import TABLES
from .._python import forms, texts
from .._python.code import Code, called, fill, statements
from . import looks
from .looks import Target, graphic
from .table import Call, Outcome, handler, rule


@handler("imagesc image")
def _imagesc(call: Call) -> Outcome:
    target = Target(call)
    if len(target.rest) not in (1, 2, 3, 4):
        return None
    rest, look = list(target.rest), {}
    if len(rest) % 2 == 0:
        ends = rest.pop()
        look = dict(
            zip(("vmin", "vmax"), ends.items or [fill(f"{{0}}[{k}]", ends) for k in (0, 1)])
        )
    call.place.notes.add("mapped")
    levels = call.place.once(forms.matrix(rest[-1]), "levels")
    if len(rest) == 1:
        edges = [fill(f"np.arange({{0}}.shape[{k}]) + 1", levels) for k in (1, 0)]
    else:
        template = "np.linspace({0}[0], {0}[-1], {1}.shape[%d])"
        edges = [
            fill(template % k, call.place.once(forms.vector(x)), levels)
            for x, k in zip(rest, (1, 0))
        ]
    mesh = called(target.function("pcolormesh"), *edges, levels, **look)
    return None if call.outputs else statements(mesh, f"{target.axes}.yaxis.set_inverted(True)")


@handler("colorbar")
def _colorbar(call: Call) -> Outcome:
    looks.left_out(call, *["its place and options"] * bool(call.arguments))
    shown = "" if "mapped" in call.place.notes else "plt.gca().collections[-1], ax=plt.gca()"
    return (
        Code(f"plt.colorbar({shown})", graphic("object"))
        if call.outputs
        else statements(f"plt.colorbar({shown})")
    )


for _name in TABLES:
    rule(_name, "", f'colours("{_name}")', "float matrix")
    rule(_name, "count", f'colours("{_name}", {{0}})', "float matrix")


@handler("colormap")
def _colormap(call: Call) -> Outcome:
    rest = Target(call).rest
    if call.outputs or len(rest) != 1:
        return None
    named = re.fullmatch(r'colours\("(\w+)".*\)|"(\w+).*"', rest[0].text)
    name = (named[1] or named[2]).lower() if named else None
    if name and name not in ("lines", "white"):
        name = name if name in TABLES and name != "parula" else "viridis"
        return statements(called("plt.set_cmap", texts.literal(name)))
    looks.left_out(call, "colormap")
    return statements()


rule("caxis clim", "plain+vector", "plt.clim({0})")
