"""What is drawn is what runs, and it can be read."""

import dataclasses
import io
from unittest import mock

import numpy as np
import pytest
from matplotlib import pyplot

import sptool as sp
from sptool.course import realize
from sptool.course._structures.equations import Node, Product, run, times
from tests.course.drawing import Drawing
from tests.course.test_realize import ANY_FILTER, AWKWARD
from tests.support import close

X = np.random.default_rng(0).normal(size=40)
FIR_ONLY = ["linear-phase", "frequency-sampling"]


def ellip(order):
    return sp.ellip(order, 1, 80, 0.5, nargout=2)


def as_labelled(structure, digits):
    """The structure with its coefficients rounded as its labels are."""
    nodes = [
        Node(signal, tuple(Product(float(f"{gain:.{digits}g}"), taps) for gain, taps in products))
        for signal, products in structure._nodes
    ]
    return dataclasses.replace(structure, _nodes=tuple(nodes))


def inner_signal(structure, name):
    def renamed(signal):
        return "output" if signal == "y" else signal

    nodes = [
        Node(
            renamed(signal),
            [
                Product(gain, [x._replace(signal=renamed(x.signal)) for x in taps])
                for gain, taps in terms
            ],
        )
        for signal, terms in structure._nodes
    ]
    return run([*nodes, Node("y", (times(1, renamed(name)),))], X)


def crossings_in_the_books(structure):
    """One in each whole stage of a lattice; one for each pair of taps but the outermost."""
    if structure.form == "lattice":
        stages = [node for node in structure._nodes if node.signal.startswith("g_")]
        return sum(len(node.products) == 2 for node in stages)
    if structure.form == "linear-phase":
        return max(sum(len(taps) == 2 for _, taps in structure._nodes[0].products) - 1, 0)
    return 0


def check(b, a, form, digits=5):
    structure = realize(b, a, form)
    drawing, labelled = Drawing(structure.plot(digits)), as_labelled(structure, digits)
    assert not drawing.clashes()
    assert not drawing.dots
    assert drawing.crossings() == crossings_in_the_books(structure)
    signals = drawing.signals(X)
    close(signals["y"], labelled.filter(X), 1e-8, floor=1e-9)
    for name in sorted(signals)[:: len(signals) // 8 + 1]:
        close(signals[name], inner_signal(labelled, name), 1e-8, floor=1e-9)
    assert drawing.counts == (labelled.multipliers, structure.adders, structure.delays)
    assert drawing.titles == [str(structure).partition("\n")[0]]


@pytest.mark.parametrize("form", ANY_FILTER)
def test_order_ten(form):
    check(*ellip(10), form)


@pytest.mark.parametrize("form", ["df1", "df2t", "cascade", *FIR_ONLY])
def test_thirty_taps(form):
    check(sp.fir1(29, 0.3), 1, form)


def test_a_lattice_of_thirty_taps():
    check(0.5 * (-0.8) ** np.arange(30), 1, "lattice")


@pytest.mark.parametrize(
    "name, forms",
    [
        ("a gain", "df1 cascade lattice"),
        ("all-pole", "df1 df2t lattice"),
        ("long numerator", "df2 cascade parallel lattice"),
        ("delayed", "df1t cascade"),
        ("triple pole", "parallel"),
        ("gaps", "df1 df2t lattice"),
        ("FIR", "df1t df2 parallel lattice"),
    ],
)
def test_awkward_filters(name, forms):
    for form in forms.split():
        check(*AWKWARD[name], form)


@pytest.mark.parametrize(
    "b", [[0.5, 2, 3, 2, 0.5], [0.5, 2, 0, -2, -0.5], [1, 2, -2, -1], [0, 0, 2, 3, 2], [0, 4]]
)
def test_each_type_of_linear_phase(b):
    check(b, 1, "linear-phase")


@pytest.mark.parametrize("form", ["df2", "df1t", "lattice"])
def test_long_labels_get_room(form):
    check([-1e-7 / 3, 2e-9 / 7, 1e-8 / 9], [1, 1e-5 / 3, -1e-6 / 7], form, digits=17)


def test_an_idle_stretch_of_delays_is_one_box():
    comb = [1, *[0] * 19, -0.5]
    check(comb, 1, "df1")
    assert "$z^{-20}$" in dict(Drawing(realize(1, comb, "df2").plot()).labels)


@pytest.mark.parametrize(
    "filter, form, omitted, rails",
    [
        (ellip(11), "df1", "taps 4 to 8", 4),
        (ellip(11), "df2t", "taps 4 to 8", 3),
        (ellip(11), "cascade", "sections 3 to 5", 1),
        (ellip(11), "parallel", "sections 3 to 5", 2),
        (ellip(11), "lattice", "stages 3 to 8", 3),
        ((sp.fir1(30, 0.31), 1), "df1", "taps 5 to 26", 2),
        ((sp.fir1(30, 0.31), 1), "linear-phase", "taps 5 to 11", 3),
        ((sp.fir1(500, 0.313), 1), "df2t", "taps 4 to 495", 2),
        ((sp.fir1(120, 0.31), 1), "frequency-sampling", "sections 3 to 60", 2),
        ((0.8 ** np.arange(31), 1), "lattice", "stages 4 to 28", 2),
    ],
)
def test_the_middle_of_a_long_filter_is_left_out(filter, form, omitted, rails):
    structure = realize(*filter, form)
    figure = structure.plot()
    drawing = Drawing(figure)
    assert not drawing.clashes()
    assert drawing.titles[1] == f"The dots stand for {omitted}."
    assert len(drawing.dots) == 3 * rails
    loose = [end for end in drawing.ends if (drawing.wires == end).sum() == 1]
    assert len(loose) == 2 * rails + 2
    assert max(figure.get_size_inches()) < 17


def test_the_taps_that_stay_are_those_that_the_caption_leaves():
    drawing = Drawing(realize(np.arange(100, 140), 1, "df1").plot())
    assert drawing.titles[1] == "The dots stand for taps 5 to 35."
    shown = [int(text) - 100 for text, _ in drawing.labels if text.isdigit()]
    assert shown == [0, 1, 2, 3, 4, 36, 37, 38, 39]


@pytest.mark.parametrize("kind, start", [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_saving(kind, start):
    file = io.BytesIO()
    realize([1, 2], [1, -0.5], "df2").plot().savefig(file, format=kind)
    assert file.getvalue().startswith(start)


def test_a_statement_returns_no_figure_for_a_notebook_to_show_twice():
    shown = []
    with mock.patch("sys.displayhook", shown.append):
        exec(compile("realize(1, 1, 'df1').plot()", "cell", "single"))
    assert shown == [None] and len(pyplot.get_fignums()) == 1


def test_bad_digits():
    with pytest.raises(sp.SptoolError, match="^Structure.plot: digits must be .*got 'a.png'"):
        realize(1, 1, "df1").plot("a.png")
