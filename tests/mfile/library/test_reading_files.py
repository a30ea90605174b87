"""Open files, folders, sheets and .mat files of version 7.3, where Octave cannot vouch for them."""

import datetime
import sys
from pathlib import Path

import numpy as np
import pytest

from sptool import SptoolWarning
from sptool._compare.rehearsal import Rehearsal
from sptool.mfile import ScriptError, evaluate
from sptool.mfile._syntax.source import Source

NAN = np.nan


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def value(code):
    return evaluate(f"a = {code};")["a"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_an_open_file_is_read_as_people_save_it(encoding, end):
    Path("d.txt").write_bytes(end.join(["Größe", "1 2", "3 4", ""]).encode(encoding))
    found = evaluate(
        "f = fopen('D.TXT'); head = fgetl(f); at = ftell(f); x = fscanf(f, '%f'); done = feof(f);"
        "fseek(f, at, 'bof'); again = fgetl(f); frewind(f);"
        "c = textscan(f, '%f %f', 'HeaderLines', 1);"
    )
    assert (found["head"], found["again"], found["done"]) == ("Größe", "1 2", 1)
    assert (found["x"].tolist(), found["c"][1].tolist()) == ([1, 2, 3, 4], [2, 4])


def test_a_header_of_text_before_bytes():
    Path("d.bin").write_bytes(b"N=2\n" + np.array([-1.5, 2], ">f4").tobytes())
    found = evaluate("f = fopen('d.bin', 'r', 'b'); h = fgetl(f); x = fread(f, Inf, 'single');")
    assert (found["h"], found["x"].tolist()) == ("N=2", [-1.5, 2])


@pytest.mark.parametrize("order", ["little", "big"])
def test_samples_of_24_bits(order):
    found = evaluate(
        f"f = fopen('d', 'w+', '{order[0]}'); fwrite(f, [-2 1e9], 'bit24'); frewind(f);"
        "x = fread(f, 'bit24');"
    )
    assert found["x"].tolist() == [-2, 2**23 - 1]
    assert Path("d").read_bytes()[:3] == (-2).to_bytes(3, order, signed=True)


def test_lines_there_and_back(capsys):
    found = evaluate(
        """writelines(["a" ""], 'l.txt'); writelines('é', 'l.txt', 'WriteMode', 'append');"""
        "all = readlines('l.txt'); some = readlines('l.txt', 'EmptyLineRule', 'skip'); type l.txt"
    )
    assert (found["all"], found["some"]) == (["a", "", "é", ""], ["a", "é"])
    assert capsys.readouterr().out == "\na\n\né\n\n"


def test_folders(tmp_path):
    found = evaluate(
        "mkdir('a', 'b'); csvwrite('a/b/X.CSV', 1); csvwrite('a/[y].csv', 2); names = ls('a');"
        "d = dir('**/*.csv'); old = cd('a'); x = load('b/X.CSV'); here = pwd; own = mfilename;"
        "[ok, why] = copyfile('none', 'b'); n = numel(dir('[y].csv')); is = isdir(tempdir);"
        "fresh = ~isfile(tempname());"
    )
    assert [(x["folder"], x["name"]) for x in found["d"]] == [
        (str(tmp_path / "a"), "[y].csv"),
        (str(tmp_path / "a/b"), "X.CSV"),
    ]
    assert (found["names"], found["x"], found["n"], found["own"]) == ("[y].csv\nb\n", 1, 1, "")
    assert (found["old"], found["here"]) == (str(tmp_path), str(tmp_path / "a"))
    assert found["is"] and found["fresh"] and not found["ok"] and "'none'" in found["why"]


@pytest.mark.parametrize("code", [r"cd('C:\Users\ann')", r"mkdir('D:\out')", "diary('log.txt')"])
def test_what_is_skipped_leaves_nothing(code, tmp_path):
    with pytest.warns(SptoolWarning):
        assert evaluate(f"{code}; here = pwd;")["here"] == str(tmp_path)
    assert not list(tmp_path.iterdir())


def test_a_rehearsal_sees_its_changes_and_the_user_does_not(tmp_path):
    pytest.importorskip("openpyxl")
    (own := tmp_path / "own").mkdir()
    evaluate("cd own; csvwrite('a.csv', 1); csvwrite('b.csv', 2); xlswrite('s', 3); x = 4; save v")
    before = {x: x.read_bytes() for x in own.iterdir()}
    script = """
        f = fopen('A.csv', 'r+'); fprintf(f, '7'); fclose(f); assert(load('a.csv') == 7)
        dlmwrite('b.csv', 8, '-append'); assert(isequal(load('b.csv'), [2; 8]))
        xlswrite('s.xlsx', 9, 1, 'B1'); assert(isequal(xlsread('s'), [3 9]))
        y = 5; save v y -append; assert(numel(fieldnames(load('v'))) == 2)
        mkdir new; copyfile('*.csv', 'new'); cd new; assert(numel(dir('*.csv')) == 2)
        assert(isfile('b.csv') && exist('b.csv', 'file')); copyfile('b.csv', '../a.csv')
    """
    rehearsal = Rehearsal(own, tmp_path / "scratch", None, input)
    rehearsal.run(Source.of(script, "<test>"), 60)
    assert rehearsal.error is None
    assert {x: x.read_bytes() for x in own.iterdir()} == before


def test_what_a_sound_file_holds():
    evaluate("audiowrite('t_0.5.wav', zeros(4000, 2), 8000);")
    info = value("audioinfo('t_0.5.wav')")
    names = "SampleRate NumChannels TotalSamples Duration BitsPerSample CompressionMethod".split()
    assert [info[x] for x in names] == [8000, 2, 4000, 0.5, 16, "Uncompressed"]
    assert value("wavread('t_0.5', 'size')").tolist() == [4000, 2]
    assert value("importdata('t_0.5.wav')")["fs"] == 8000
    heading = np.array([24, 2, 3, 8000, 1], ">u4").tobytes()
    Path("s.au").write_bytes(b".snd" + heading + b"\x40\x00")
    assert value("auread('s')") == 0.5


def test_a_player_has_ended_once_it_starts():
    with pytest.warns(SptoolWarning, match="sound is skipped"):
        found = evaluate(
            "p = audioplayer(1:5, 8000); p.play; pause(p); resume(p); set(p, 'Tag', 'a'); stop(p);"
            "on = isplaying(p); tag = get(p, 'Tag'); n = p.TotalSamples;"
        )
    assert (found["on"], found["tag"], found["n"]) == (False, "a", 5)


@pytest.fixture
def book():
    book = pytest.importorskip("openpyxl").Workbook()
    for row in [[], [None, "Run 1"], [None, "t", "x"], [None, 1, 2.5], [None, 3, "#DIV/0!"]]:
        book.active.append(row)
    book.create_sheet("More").append([True, datetime.datetime(2024, 2, 1), "7"])
    book.save("b.xlsx")
    return book


@pytest.mark.parametrize(
    "code, want",
    [
        ("readmatrix('b')", [[1, 2.5], [3, NAN]]),
        ("readmatrix('b.xlsx', 'Range', 'C4:D4')", [2.5, NAN]),
        ("readmatrix('b.xlsx', 'Range', 'B:B')", [1, 3]),
        ("xlsread('b')", [[1, 2.5], [3, NAN]]),
        ("xlsread('b', 'B1:B9')", [1, 3]),
        ("xlsread('b', 'more')", [1, NAN, 7]),
        ("xlsread('b', 1, 'C4')", 2.5),
        ("readcell('b.xlsx', 'Sheet', 2)", [1, "2024-02-01", 7]),
        ("sheetnames('b')", ["Sheet", "More"]),
        ("importdata('b.xlsx').colheaders", ["t", "x"]),
    ],
)
def test_a_sheet(book, code, want):
    np.testing.assert_equal(value(code), want)


def test_the_texts_of_a_sheet(book):
    found = evaluate("[~, t, raw] = xlsread('b', 'B2:C4'); [~, names] = xlsfinfo('b');")
    assert (found["t"], found["names"]) == ([["Run 1", ""], ["t", "x"]], ["Sheet", "More"])
    np.testing.assert_equal(found["raw"], [["Run 1", NAN], ["t", "x"], [1, 2.5]])


def test_a_sheet_of_the_old_kind():
    pytest.importorskip("xlrd")
    path = Path(__file__).with_name("old_sheet.xls")
    np.testing.assert_equal(value(f"readmatrix('{path}')"), [[1, 2.5], [3, NAN]])
    assert value(f"readcell('{path}', 'Sheet', 'More')") == [1, "2024-02-01", "é"]


def test_writing_to_a_sheet_keeps_the_rest(book):
    evaluate(
        "writecell({'=1+1', [4 5]}, 'b.xlsx', 'Sheet', 'New', 'Range', 'B2');"
        "writematrix([0 6 7], 'b.xlsx', 'WriteMode', 'append');"
    )
    assert value("readcell('b.xlsx', 'Sheet', 'New')") == ["=1+1", 4, 5]
    np.testing.assert_equal(value("xlsread('b', 'B:C')"), [[1, 2.5], [3, NAN], [6, 7]])


def test_a_sheet_with_formulas_is_left_alone(book):
    book.active["E1"] = "=B4*2"
    book.save("b.xlsx")
    before = Path("b.xlsx").read_bytes()
    with pytest.raises(ScriptError, match="holds formulas"):
        evaluate("xlswrite('b.xlsx', 1)")
    assert Path("b.xlsx").read_bytes() == before


@pytest.fixture
def large_format():
    h5py = pytest.importorskip("h5py")
    with h5py.File("h.mat", "w", userblock_size=512) as file:

        def add(name, kind, data=None, **more):
            node = file.create_group(name) if data is None else file.create_dataset(name, data=data)
            node.attrs.update({"MATLAB_class": np.bytes_(kind), **more} if kind else {})
            return node.ref

        def references(*refs):
            return np.array([[x] for x in refs], h5py.ref_dtype)

        add("m", "double", np.array([[1.0, 4], [2, 5], [3, 6]]))
        add("z", "single", np.array([[(1, -2)]], [("real", "f4"), ("imag", "f4")]))
        text = add("#refs#/a", "char", np.array([[104], [233]], "u2"))
        empty = add("#refs#/b", "double", np.array([0, 3], "u8"), MATLAB_empty=1)
        add("c", "cell", references(text, empty))
        add("s", "struct")
        add("s/ok", "logical", np.array([[1], [0]], "u1"))
        add("many", "struct")
        add("many/x", "", references(text, empty))
        add("sp", "double", MATLAB_sparse=2)
        for name, data in {"data": [7.0], "ir": [1], "jc": [0, 0, 1]}.items():
            add(f"sp/{name}", "", np.array(data))
        add("object", "string", np.zeros((1, 6), "u4"))
    with open("h.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def test_version_7_3(large_format):
    with pytest.warns(SptoolWarning, match="'object' in h.mat is left out"):
        evaluate(
            "load h; assert(isequal(m, [1 2 3; 4 5 6]) && isequal(z, 1 - 2i) && isa(z, 'single'));"
            "assert(isequal(c, {'hé', zeros(0, 3)}) && isequal(many, struct('x', c)));"
            "assert(islogical(s.ok) && isequal(s.ok, [1 0]) && isequal(sp, [0 0; 0 7]))"
        )
    assert list(value("load('h', 'm')")) == ["m"]
    before = Path("h.mat").read_bytes()
    with pytest.raises(ScriptError, match="cannot add to"):
        evaluate("x = 1; save h x -append")
    assert Path("h.mat").read_bytes() == before
    Path("h.mat").write_bytes(before[:900])
    with pytest.raises(ScriptError, match="damaged"):
        evaluate("load h")


@pytest.mark.parametrize("module, code", [("h5py", "load h"), ("openpyxl", "xlsread('b')")])
def test_a_missing_reader_is_named_with_its_command(large_format, book, monkeypatch, module, code):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ScriptError, match=rf"needs {module}.*pip install \"\.\[all\]\""):
        evaluate(code)


@pytest.mark.parametrize(
    "code, message",
    [
        ("xlsread('b', 3)", "has no sheet 3. It has: Sheet, More"),
        ("xlsread('b', 'C9:A1')", "got 'C9:A1'"),
        ("xlsread('cut')", "damaged"),
        ("fprintf(fopen('b.xlsx'), 'a')", "it was opened with 'r'"),
        ("fread(fopen('b.xlsx'), 1, 'bit3')", "'bit3' is not a precision"),
        ("cd nowhere", "no folder 'nowhere'"),
    ],
)
def test_refusals(book, code, message):
    Path("cut.xlsx").write_bytes(Path("b.xlsx").read_bytes()[:300])
    with pytest.raises(ScriptError, match=message):
        evaluate(code)
