""".mat files, with SciPy as the other reader and writer."""

import random
import struct
import warnings
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from sptool import SptoolWarning
from sptool.cli import main
from sptool.mfile import ScriptError, evaluate
from sptool.mfile._files import load_variables

FROM_MATLAB = Path(scipy.io.__file__).parent / "matlab/tests/data"
DEEP = "c = {}; for k = 1:5000, c = {c, k}; end;"


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def from_matlab(name):
    if not (FROM_MATLAB / name).exists():
        pytest.skip("SciPy is installed without its test data.")
    return FROM_MATLAB / name


@pytest.mark.parametrize("option", ["-v7", "-v6"])
@pytest.mark.parametrize(
    "value",
    ["reshape(1:12, 2, 3, 2)", "int8([-128 5; 1 2])", "uint64(Inf) - 1", "single([1 2i])"]
    + ["[true false]", "true", "[1i Inf]", "zeros(0, 3)", "int16(zeros(2, 0, 3))", "''"]
    + [
        "['aé'; 'b ']",
        "'größe €'",
        "char(reshape(97:100, 1, 2, 2))",
        "{}",
        "cell(2, 1, 2)",
        "struct()",
    ]
    + ["struct('a', {})", "struct('a', {1, 2; 3, 4})", "['a' 0]", "struct([])"],
)
def test_a_value_keeps_class_size_and_contents_also_when_nested(value, option):
    evaluate(
        f"v = {value}; c = {{1, v}}; s.v = v; save d v c s {option}; d = load('d');"
        "for w = {d.v, d.c{2}, d.s.v}, assert(isequal(w{1}, v) && isa(w{1}, class(v))); end"
    )


def test_scipy_reads_what_is_saved():
    evaluate("A = int16(reshape(1:12, 2, 3, 2)); s = struct('t', {'é', 2i}); save d")
    found = scipy.io.loadmat("d.mat")
    assert found["A"].dtype == np.int16 and found["A"][1, 0, 1] == 8
    assert [x.item() for x in found["s"]["t"][0]] == ["é", 2j]


@pytest.mark.parametrize("version", ["4", "5"])
def test_what_scipy_writes_is_loaded(version):
    """The first release wrote its files through SciPy."""
    stored = {"x": [[1, 2j]], "t": "abc", "m": np.array(["ab", "c "])}
    stored["p"] = scipy.sparse.csc_matrix([[0, 2.0], [3, 0]])
    scipy.io.savemat("d.mat", stored, format=version)
    evaluate("load d; assert(isequal({x, t, m, p}, {[1 2i], 'abc', ['ab'; 'c '], [0 2; 3 0]}))")


@pytest.mark.parametrize("version", ["6.1_SOL2", "6.5.1_GLNX86", "7.4_GLNX86"])
def test_doubles_that_matlab_stored_as_bytes_are_doubles(version):
    (cube,) = load_variables(from_matlab(f"test3dmatrix_{version}.mat")).values()
    assert cube.dtype == float and cube.shape == (2, 3, 4)
    assert cube.ravel("F").tolist() == list(range(1, 25))


@pytest.mark.parametrize("name", ["teststruct_6.1_SOL2", "testobject_7.4_GLNX86", "parabola"])
def test_append_keeps_the_bytes_of_what_matlab_wrote(name):
    before = from_matlab(f"{name}.mat").read_bytes()
    Path("d.mat").write_bytes(before)
    evaluate("y = 1; save d y -append; y = int16(5); save d y -append; load d y; assert(y == 5)")
    after = Path("d.mat").read_bytes()
    old, new = (struct.unpack("<Q", x[116:124])[0] for x in (before, after))
    end = min(old or len(before), len(before))
    assert after[128:end] == before[128:end] and after[new:][: len(before) - end] == before[end:]
    assert scipy.io.loadmat("d.mat", variable_names=["y"])["y"] == 5


@pytest.mark.parametrize("damage", [lambda data: data[:-9], lambda data: b"a text, no .mat file"])
def test_append_leaves_a_damaged_file_alone(damage):
    evaluate("x = 1:99; save d x -v6")
    Path("d.mat").write_bytes(before := damage(Path("d.mat").read_bytes()))
    with pytest.raises(ScriptError, match="d.mat"):
        evaluate("y = 1; save d y -append")
    assert Path("d.mat").read_bytes() == before


def test_a_damaged_file_gives_a_message():
    evaluate("s = struct('a', {1i, 'tex'}); c = {int8(1:3), true, ['a'; 'b']}; save d -v6")
    whole, chance, refused = Path("d.mat").read_bytes(), random.Random(1), 0
    for _ in range(400):
        data = bytearray(whole)
        data[chance.randrange(128, len(data))] = chance.choice([0, 1, 2, 5, 9, 14, 17, 255])
        Path("d.mat").write_bytes(data)
        try:
            with warnings.catch_warnings(action="ignore"):
                load_variables(Path("d.mat"))
        except ScriptError as error:
            refused += "d.mat" in error.message
    assert refused > 100


def test_a_length_that_octave_overstates():
    evaluate("c = {['a'; 'b'], 7}; save d c -v6")
    data = bytearray(Path("d.mat").read_bytes())
    assert data[176] == 14  # the tag of the char matrix
    data[180] += 4
    Path("d.mat").write_bytes(data)
    assert evaluate("load d")["c"] == [["a", "b"], 7]


def test_the_deepest_nesting_goes_there_and_back():
    evaluate(
        "c = 1; for k = 1:500, c = struct('a', c); end;"
        "save d c; d = load('d'); assert(isequal(d.c, c)); clear"
    )


def test_a_handle_does_not_take_its_struct_with_it():
    with pytest.warns(SptoolWarning, match="inside 's' is saved as its text"):
        found = evaluate("s.b = 3; s.f = @sin; save d; clear; load d")
    assert found["s"] == {"b": 3, "f": "@sin"}


def test_deep_nesting_is_compared_and_shown_but_not_saved(capsys):
    assert evaluate(f"{DEEP} d = c; {DEEP} c, same = isequal(c, d); clear c d")["same"] is True
    assert "{1×2 cell}    {[5000]}" in capsys.readouterr().out
    with pytest.raises(ScriptError, match="'c' cannot be saved. It is nested more than 500"):
        evaluate(f"{DEEP} save d")
    assert not list(Path().iterdir())


def test_the_save_flag_loses_only_the_odd_variable(capsys):
    Path("t.m").write_text(f"{DEEP} s = struct('a', {{}});")
    assert main(["run", "t.m", "--save", "o.mat"]) == 0
    assert list(load_variables(Path("o.mat"))) == ["k", "s"]
    assert "'c' is not saved" in capsys.readouterr().err


def test_the_save_flag_replaces_only_mat_files(capsys):
    Path("t.m").write_text("x = 1; audiowrite('a.wav', [0 0.5], 8000)")
    for _ in ("made by the script", "there before"):
        assert main(["run", "t.m", "--save", "a.wav"]) != 0
        assert "not a .mat file" in capsys.readouterr().err
        assert Path("a.wav").read_bytes()[:4] == b"RIFF"
    assert [main(["run", "t.m", "--save", "o.dat"]) for _ in range(2)] == [0, 0]


def test_a_part_that_cannot_be_loaded_is_named():
    handle = scipy.io.matlab.MatlabObject(np.zeros((1, 1), [("a", float)]), "thing")
    scipy.io.savemat("d.mat", {"s": {"kept": 3.0, "odd": handle}})
    with pytest.warns(SptoolWarning, match=r"Part of 's' in d.mat is read as \[\]"):
        found = evaluate("load d")
    assert found["s"]["kept"] == 3 and not found["s"]["odd"].size
