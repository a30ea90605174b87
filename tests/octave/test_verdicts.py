"""What the check says about scripts and calls."""

import numpy as np
import pytest

import sptool
from sptool._calling.declaration import DECLARATIONS
from sptool._compare import Verdict
from sptool.mfile._syntax.source import Source
from sptool.octave import check
from sptool.octave._plan import OPERATOR_PREFIX, with_operators_as_calls

AGREES, AS_FILTER, KNOWN, DIFFERS, UNCHECKED = Verdict


def verdicts(report):
    return {row.name: row.verdict for row in report.rows}


def plant_error(monkeypatch, name, factor):
    right = DECLARATIONS[name]

    def wrong(*args, **kwargs):
        result = right.body(*args, **kwargs)
        return (result[0] * factor, *result[1:]) if type(result) is tuple else result * factor

    monkeypatch.setitem(DECLARATIONS, name, right._replace(body=wrong))


@pytest.mark.parametrize(
    "name, call, sound",
    [
        ("butter", "[b, a] = butter(4, 0.2)", AGREES),
        ("bilinear", "[b, a] = bilinear(1, [1 2 1], 3)", AGREES),
        ("ellip", "[b, a] = ellip(4, 1, 40, 0.2)", KNOWN),
        ("fir1", "b = fir1(20, 0.3)", KNOWN),
        ("zp2sos", "b = zp2sos([-1; -1; 1], [0.5; 0.2i; -0.2i], 3)", KNOWN),
        ("decimate", "b = decimate(sin(1:100), 2)", KNOWN),
        ("decimate", "b = decimate(sin((1:2000) / 200), 50)", KNOWN),
        ("decimate", "b = decimate(1:109, 2, 'fir')", KNOWN),
        ("tf2sos", "[n, d] = butter(8, 0.05); b = tf2sos(n, d)", KNOWN),
        ("fir2", "b = fir2(30, [0 0.4 0.4 1], [1 1 0 0])", KNOWN),
        ("firpm", "b = firpm(20, [0 0.4 0.5 1], [1 1 0 0])", AGREES),
        ("impinvar", "[n, d] = butter(20, 1.4, 's'); [b, a] = impinvar(n, d)", KNOWN),
        ("impinvar", "[b, a] = impinvar(1, [2 4 4 2], 2)", AGREES),
    ],
)
def test_a_planted_error_is_reported(check, monkeypatch, name, call, sound):
    script = f"{call}; total = sum(abs(b(:))); other = 3;"
    before = check(script)
    assert before.passed and verdicts(before)["b"] in (sound, AS_FILTER)
    plant_error(monkeypatch, name, 1 + 1e-5)
    after = check(script)
    assert not after.passed
    assert [verdicts(after)[x] for x in ("b", "total", "other")] == [DIFFERS, DIFFERS, AGREES]


BANDSTOP, NARROW = "[0.1 0.6], [0.2 0.4], 1, 30", "[b, a] = butter(10, 0.02);"


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
@pytest.mark.parametrize(
    "name, script, spoil",
    [
        ("buttord", f"v = buttord({BANDSTOP});", lambda n, Wn: (n + 1, Wn)),
        ("cheb2ord", f"[v, Wn] = cheb2ord({BANDSTOP});", lambda n, Wn: (n + 1, Wn)),
        ("cheb1ord", f"[n, v] = cheb1ord({BANDSTOP}, 's');", lambda n, Wn: (n, Wn * 1.01)),
        ("cheb2ord", f"[n, v] = cheb2ord({BANDSTOP}, 's');", lambda n, Wn: (n, Wn * 1.01)),
        ("butter", "[b, v] = butter(4, 1e4, 's');", lambda b, a: (b, a * [-3, -3, 1, 1, 1])),
        ("ellip", "[b, v] = ellip(4, 1, 40, 1e4, 's');", lambda b, a: (b, a * [1, -1, 1, 1, 1])),
        ("lp2lp", "[b, v] = lp2lp(1, [1 2 2 1], 1e6);", lambda b, a: (b, a * [2, 1, 1, 1])),
        ("roots", "v = roots([1 1e9 1e3]);", lambda r: r * np.sign(abs(r) - 1)),
        ("freqz", "v = freqz(poly(-ones(1, 6)), 1);", lambda h, w: (h + 1e-10, w)),
        ("tf2ss", "[A, v] = tf2ss([1 2], [1 3 2]);", lambda A, B, C, D: (A, 2 * B, C, D)),
        ("impinvar", "[v, a] = impinvar(1, [1 2 2 1], 2);", lambda b, a: (b[:1], a)),
        ("filter", f"{NARROW} [y, v] = filter(b, a, sin(1:50));", lambda y, z: (y, z + 7)),
    ],
)
def test_no_output_escapes_the_test_of_a_known_difference(check, monkeypatch, name, script, spoil):
    assert check(script).passed
    right = DECLARATIONS[name]

    def wrong(*args, **kwargs):
        result = right.body(*args, **kwargs)
        return spoil(*result) if type(result) is tuple else spoil(result)

    monkeypatch.setitem(DECLARATIONS, name, right._replace(body=wrong))
    assert verdicts(check(script))["v"] == DIFFERS


@pytest.mark.parametrize(
    "script",
    [
        "[b, a] = butter(8, 0.05); y = filtfilt(b, a, sin(1:100)); s = stepz(b, a, 100);",
        f"{NARROW} y = filter(b, a, sin(1:200), zeros(10, 1)); d = grpdelay(b, a, 64);",
        f"{NARROW} x = (1:300) .^ 1.1 / 7; x = x * toeplitz(0.9 .^ (1:300)); y = filter(b, a, x);",
        "[n, Wn, r, kind] = kaiserord(0.1:0.2:0.7, [0 1 0], [1 1 1] / 99); b = fir1(n, Wn, kind);",
        "[b, a] = cheby2(3, 40, [0.2 0.4], 'bandpass');",
        "b = fir2(21, [0 0.5 0.6 1], [0 0 1 1]); c = cplxpair([1+j 1-j 1+2j 1-2j]);",
        "[z, p, k] = sos2zp([1 1 0 1 0.5 0; 1 2 1 1 0.1 0.2]);",
    ],
)
def test_rounding_and_octaves_faults_are_explained(check, script):
    report = check(script)
    assert report.passed and UNCHECKED not in verdicts(report).values(), report


def test_octaves_broken_sections_spoil_only_what_uses_them(check):
    script = "[z, p, k] = butter(6, 0.3); s = zp2sos(z, p, k); freqz(s); y = sosfilt(s, 1:9);"
    found = verdicts(check(script + "h = fir1(20, 0.3);"))
    assert found["h"] == KNOWN and DIFFERS not in found.values()


def test_a_form_that_octave_lacks_does_not_end_the_check(check):
    report = check(
        "[b, e] = firpm(20, [0 0.4 0.5 1], [1 1 0 0]); s = zp2sos(-1, 0.5, 1, 'down', 'two');"
        "y = filtfilt([s; s], 1, 1:20); n = buttord(0.2, 0.3, 1, 40);"
    )
    assert verdicts(report) == dict.fromkeys("besy", UNCHECKED) | {"n": AGREES}


def test_a_known_difference_excuses_only_what_depends_on_it(check, monkeypatch):
    plant_error(monkeypatch, "conv", 1.001)
    report = check("b = fir1(20, 0.3); c = 2 * b; d = conv([1 2], numel(b)); e = conv(b, 1);")
    assert verdicts(report) == {"b": KNOWN, "c": KNOWN, "d": DIFFERS, "e": DIFFERS}
    assert report.rows[1].reason.startswith("fir1: ")


def test_roots_in_another_order_agree_as_a_filter(check):
    assert verdicts(check("[z, p, k] = buttap(5);"))["p"] == AS_FILTER


def test_what_cannot_be_compared_says_why(check):
    report = check("x = randn(1, 4); y = x + 1; [b, a] = iirpeak(0.2, 0.1); n = 1 + 1;")
    reasons = {row.name: row.reason for row in report.rows if row.verdict == UNCHECKED}
    assert reasons == dict.fromkeys("xy", "the value is random") | dict.fromkeys(
        "ba", "Octave has no iirpeak"
    )
    assert report.passed


@pytest.mark.parametrize(
    "script",
    [
        "x = rand;",
        "clc",
        "% nothing",
        "t = 'text';",
        "a = [1 -2; pi 4]; b = a; c.d = {b'};",
        "n = 8; x = randn(1, n);",
    ],
)
def test_comparing_nothing_does_not_pass(check, script):
    assert not check(script).passed


def test_texts_are_compared(check):
    report = check(
        r"""s = sprintf("%d\n", 12); m = length(char("a\n")); q = char("it's ""so""\");"""
        + "kind = {upper('low'), ''}; omega = double('\u03a9'); twice = 2 * omega; "
        + 'n = length("abc"); joined = "a" + 1;'
    )
    doubtful = dict.fromkeys(["omega", "twice", "n", "joined"], UNCHECKED)
    assert (
        verdicts(report) == dict.fromkeys(["s", "m", "q", "kind{1}", "kind{2}"], AGREES) | doubtful
    )
    assert report.passed


def test_a_fraction_printed_as_an_integer_is_a_known_difference(check):
    script = "s = sprintf('%d Hz', 1.5); t = s; if exist('OCTAVE_VERSION'), t(3) = '6'; end"
    assert verdicts(check(script)) == {"s": KNOWN, "t": DIFFERS}


def test_classes_and_pages_are_compared(check):
    script = "p = reshape(1:8, 2, 2, 2); k = int16(300) * [1 200]; s = single(sin(1:99)) / 3;"
    assert set(verdicts(check(script)).values()) == {AGREES}
    spoiled = "if exist('OCTAVE_VERSION'), p(2, 1, 2) = 0; k(1) = 301; s(5) = s(5) + 1e-4; end"
    assert set(verdicts(check(script + spoiled)).values()) == {DIFFERS}


def test_where_octave_stops_earlier_variables_are_reported(check):
    report = check("a = 1;\nG = tf(1, [1 1i]);\nb = 2;")
    assert report.octave_stopped.startswith("line 2: ")
    assert verdicts(report) == {"a": AGREES, "b": UNCHECKED}


def test_a_script_that_fails_does_not_pass(check):
    report = check("a = 1;\nb = nonesuch;")
    assert verdicts(report) == {"a": AGREES} and "nonesuch" in report.sptool_stopped
    assert not report.passed


def test_plain_octave_shows_its_own_conventions(check):
    script = "[n, Wn] = buttord(0.2, 0.3, 1, 40); w = hanning(5);"
    assert set(verdicts(check(script)).values()) == {AGREES}
    assert verdicts(check(script, plain=True)) == {"n": AGREES, "Wn": DIFFERS, "w": DIFFERS}


def test_input_gets_the_same_answers(check):
    script = "n = input('n? '); kind = input('kind? ', 's'); b = butter(n, 0.3, kind);"
    assert verdicts(check(script, answers=["1 + 2", "high"])) == dict.fromkeys(
        ["n", "kind", "b"], AGREES
    )


def test_files_beside_the_script_are_used_and_none_is_left(check, tmp_path):
    (tmp_path / "data.txt").write_text("1 2 3\n")
    (tmp_path / "twice.m").write_text("function y = twice(x)\n  y = 2 * x;\nend\n")
    script = "x = load('data.txt'); y = twice(x); plot(y); save out.mat y; s = load('out.mat');"
    assert verdicts(check(script)) == {"x": AGREES, "y": AGREES, "s.y": AGREES}
    assert sorted(x.name for x in tmp_path.iterdir()) == ["data.txt", "lab.m", "twice.m"]


def test_one_call(octave):
    result = sptool.octave.check("butter", 4, 0.2, nargout=2)
    assert result and result.verdict == AGREES and result.difference < 1e-12
    assert np.allclose(result.sptool, result.octave) and result.octave[0].shape == (5,)
    assert repr(result).startswith("butter: agrees") and repr(result).count("Octave") == 2


@pytest.mark.parametrize("count", [2, 4])
def test_one_call_with_part_of_a_state_space(octave, count):
    assert sptool.octave.check("tf2ss", [1, 2], [1, 3, 2], nargout=count).verdict == AS_FILTER


def test_verdicts_equal_their_texts():
    texts = ["agrees", "agrees as a filter", "known difference", "differs", "not checked"]
    assert list(Verdict) == [f"{verdict}" for verdict in Verdict] == texts


def test_one_call_that_octave_lacks(octave):
    result = sptool.octave.check("lp2hp", 1, [1, 1], 2, nargout=2, plain=True)
    assert not result and (result.verdict, result.reason) == (UNCHECKED, "Octave has no lp2hp")


@pytest.mark.parametrize(
    "args, options, message",
    [
        (["system", "ls"], {}, "must name a function"),
        (["butter", 4, 2], {}, "butter: Wn"),
        (["butter", 4, 0.2], {"nargout": 0}, "check: nargout"),
        (["butter", 4, 0.2], {"tolerance": -1}, "check: tolerance"),
    ],
)
def test_a_bad_call_is_refused(args, options, message):
    with pytest.raises(sptool.SptoolError, match=message):
        sptool.octave.check(*args, **options)


def test_a_call_with_a_filter_object_is_not_checked():
    found = check("filter", sptool.digitalFilter([1, 1]), [1, 2])
    assert not found.ok and "no filter objects" in found.reason and list(found.sptool) == [1, 3]


def test_an_operator_that_is_not_spelled_out_is_left_as_it_is():
    source = Source("x *= 2; y = x * 3;", "lab.m")
    assert with_operators_as_calls(source).text.startswith("x *= 2; y = " + OPERATOR_PREFIX)
