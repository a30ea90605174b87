"""A block diagram read back from its figure, as a reader would: from shapes, places and text."""

import re
from collections import Counter, defaultdict
from functools import cache

import numpy as np


def points(vertices):
    return np.asarray(vertices) @ [1, 1j]


def cross(u, v):
    return (np.conj(u) * v).imag


def corners(low, high):
    return np.array([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])


def sides(outline):
    return np.column_stack([outline, np.roll(outline, 1)])


def distances(point, segments):
    p, q = segments.T
    return abs(p + np.clip(((point - p) / (q - p)).real, 0, 1) * (q - p) - point)


def crossing(first, second):
    """Which segments of `first` pass through which of `second`, away from their ends."""
    (p, q), (r, s) = first.T[:, :, None], second.T[:, None, :]
    return (cross(q - p, r - p) * cross(q - p, s - p) < 0) & (
        cross(s - r, p - r) * cross(s - r, q - r) < 0
    )


def touches(outline, segments):
    """Which segments enter a convex outline."""
    p, q = sides(outline).T[:, :, None]
    turns = cross(q - p, segments[:, 0] - p), cross(q - p, segments[:, 1] - p)
    inside = [(turn > 0).all(0) | (turn < 0).all(0) for turn in turns]
    return crossing(sides(outline), segments).any(0) | inside[0] | inside[1]


class Drawing:
    def __init__(self, figure):
        (axes,) = [axes for axes in figure.axes if axes.get_label() == "diagram"]
        axes.apply_aspect()
        paths = {shapes.get_gid(): shapes.get_paths() for shapes in axes.collections}
        outlines = {gid: [points(x.vertices) for x in found] for gid, found in paths.items()}
        self.wires = np.array(outlines["wires"])
        self.ends = np.unique(self.wires)
        self.arrows = [x[:3] for x in outlines["arrows"]]
        self.branches = {self.end_near(x.mean()) for x in outlines["branches"]}
        self.dots = [x.mean() for x in outlines["dots"]]
        self.parts = {
            self.end_near(x[:-1].mean()): (kind, x[:-1:3] if kind == "adders" else x[:-1])
            for kind in ("multipliers", "delays", "adders")
            for x in outlines[kind]
        }
        renderer, to_data = figure.canvas.get_renderer(), axes.transData.inverted()
        self.page = corners(*points(to_data.transform(axes.bbox.get_points())))
        self.labels = [
            (x.get_text(), corners(*points(to_data.transform(x.get_window_extent(renderer)))))
            for x in axes.texts
        ]
        self.titles = [x.get_text() for x in axes.texts if x.get_gid() == "title"]

    def end_near(self, point):
        return self.ends[abs(self.ends - point).argmin()]

    def centres(self, kind):
        return [centre for centre, part in self.parts.items() if part[0] == kind]

    def crossings(self):
        return crossing(self.wires, self.wires).sum() // 2

    def clashes(self):
        """All that is drawn over something else, or off the page."""
        found = []
        outlines = [(kind, outline) for kind, outline in self.parts.values()]
        shapes = [*outlines, *self.labels, *(("arrow", x) for x in self.arrows)]
        edges = np.concatenate([sides(outline) for _, outline in shapes])
        owners = np.repeat(range(len(shapes)), [len(outline) for _, outline in shapes])
        for index, (name, outline) in enumerate(shapes):
            for other in set(owners[touches(outline, edges)]) - {index}:
                pair = sorted([name, shapes[other][0]])
                if not (pair[0].startswith("$z") and pair[1] == "delays"):
                    found.append(pair)
            if name.startswith("$z"):
                box = min((x for _, x in outlines), key=lambda x: abs(x.mean() - outline.mean()))
                if crossing(sides(outline), sides(box)).any():
                    found.append([name, "its box"])
            if not touches(self.page, np.column_stack([outline, outline])).all():
                found.append([name, "the margin"])
        for text, box in self.labels:
            if not text.startswith("$z") and touches(box, self.wires).any():
                found.append([text, "a wire"])
        for centre, (kind, outline) in self.parts.items():
            if touches(outline, self.wires[(self.wires != centre).all(1)]).any():
                found.append([kind, "a wire"])
        degrees = Counter(self.wires.ravel())
        for end, degree in degrees.items():
            if (distances(end, self.wires) < 1e-6).sum() > degree:
                found.append([end, "lies on a wire that it does not join"])
            if end not in self.parts and (degree > 2) != (end in self.branches):
                found.append([end, "has a dot too many or too few"])
        return found

    def signals(self, x):
        """Run the drawing: the samples of each signal that it names."""
        nets = self._nets()
        inputs, driver = defaultdict(list), {}
        for index, ends in enumerate(self.wires):
            for centre, other in (ends, ends[::-1]):
                if centre in self.parts and self._enters(centre, other):
                    inputs[centre].append((nets[index], other))
                elif centre in self.parts:
                    assert driver.setdefault(nets[index], centre) == centre, (
                        "two outputs are joined"
                    )
        gains, delays, subtracted, names = {}, {}, set(), {}
        for text, box in self.labels:
            middle = box.mean()

            def nearest(kind, box=box):
                return min(self.centres(kind), key=lambda p: distances(p, sides(box)).min())

            if found := re.fullmatch(r"\$z\^\{-(\d+)\}\$", text):
                delays[nearest("delays")] = int(found[1])
            elif found := re.fullmatch(r"\$(.*)\[n\]\$", text):
                reach = np.min([distances(at, self.wires) for at in sides(box).mean(1)], axis=0)
                net = nets[reach.argmin()]
                for adder in self.centres("adders"):
                    if abs(adder.real - middle.real) < 1 and abs(adder - middle) < 25:
                        net = next(x for x in driver if driver[x] == adder)  # it names the sum
                names[re.sub("[{}]", "", found[1])] = net
            elif text == "−":
                adder = nearest("adders")
                wires = np.array([(adder, other) for _, other in inputs[adder]])
                subtracted.add(tuple(wires[distances(middle, wires).argmin()]))
            elif text not in self.titles:
                gains[nearest("multipliers")] = float(text.replace("−", "-"))
        assert set(nets) - set(driver) == {names["x"]}, "a wire comes from nowhere"
        used = {net for found in inputs.values() for net, _ in found}
        assert set(nets) - used <= {names["y"]}, "a wire leads nowhere"

        @cache
        def value(net, n):
            if n < 0 or net == names["x"]:
                return x[n] if n >= 0 else 0.0
            at = driver[net]
            if self.parts[at][0] == "adders":
                return sum(
                    value(k, n) * (-1 if (at, p) in subtracted else 1) for k, p in inputs[at]
                )
            ((source, _),) = inputs[at]
            if self.parts[at][0] == "delays":
                return value(source, n - delays[at])
            return gains[at] * value(source, n)

        self.counts = (
            sum(abs(gain) != 1 for gain in gains.values()),
            sum(len(inputs[adder]) - 1 for adder in self.centres("adders")),
            sum(delays.values()),
        )
        samples = [[value(net, n) for net in names.values()] for n in range(len(x))]
        return dict(zip(names, np.transpose(samples)))

    def _nets(self):
        """A number for each wire, the same for those that are joined with no part between."""
        nets = np.arange(len(self.wires))
        for end in set(self.ends) - set(self.parts):
            joined = nets[(self.wires == end).any(1)]
            nets[np.isin(nets, joined)] = joined[0]
        return nets.tolist()

    def _enters(self, centre, other):
        """A triangle points away from its input; the other parts' inputs have arrowheads."""
        kind, outline = self.parts[centre]
        way = (centre - other) / abs(centre - other)
        if kind == "multipliers":
            return ((outline[0] - centre) / way).real > 0
        return any(
            abs((arrow[0] - centre) / way + 12.5) < 3 and ((arrow[0] - arrow[1]) / way).real > 0
            for arrow in self.arrows
        )
