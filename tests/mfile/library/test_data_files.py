import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "1.5 2\n3 -4e0",
        "% größe\r\n1.5\t2\r\n\r\n3\t-4\r\n",
        "1.5, 2\r3, -4\r",
        "sep=;\n1,5;2\n3;-4\n\n",
        '"1.5","2"\n"3","-4"\n',
        "  1.5   2;\n  3  -4;\n\x1a",
    ],
)
def test_load_reads_numbers_as_people_save_them(tmp_path, text, encoding):
    (tmp_path / "1 data.txt").write_bytes(text.encode(encoding))
    assert evaluate("load('1 data.txt')")["X1_data"].tolist() == [[1.5, 2], [3, -4]]


@pytest.mark.parametrize(
    "text, message", [("1 2\n3", "Line 2 .* has 1 numbers"), ("t x\n1 2", "Line 1 .* 't'")]
)
def test_load_names_the_bad_line(tmp_path, text, message):
    (tmp_path / "d.txt").write_text(text)
    with pytest.raises(ScriptError, match=message):
        evaluate("load d.txt")


def test_readmatrix_skips_headers_and_marks_gaps(tmp_path):
    (tmp_path / "d.csv").write_text("t,x,y\n1,,3\n")
    np.testing.assert_equal(evaluate("d = readmatrix('d.csv');")["d"], [1, np.nan, 3])


def test_variables_go_there_and_back():
    found = evaluate(
        "x = [1 2i; 3 4]; s.name = 'abc'; c = {1, 'b'}; m = [1 2; 3 4]; before = {x, s, c, m};"
        "save v x s c; save m.txt m -ascii; clear x s c m; load v; load m.txt;"
        "same = isequal(before, {x, s, c, m});"
    )
    assert found["same"] is True


def test_sound_goes_there_and_back():
    found = evaluate(
        "x = sin(1:50)' / 2; audiowrite('a.wav', x, 8000, 'BitsPerSample', 24);"
        "[y, fs, bits] = wavread('a');"
    )
    assert np.allclose(found["x"], found["y"], atol=2**-23)
    assert (found["fs"], found["bits"]) == (8000, 24)


def test_another_machines_path_finds_the_file_beside_the_script(tmp_path):
    (tmp_path / "d.txt").write_text("7")
    with pytest.warns(SptoolWarning, match="reading 'd.txt' beside the script"):
        assert evaluate(r"x = load('C:\Users\ann\D.txt');")["x"] == 7
    with pytest.raises(ScriptError, match="Unable to find the file 'sub/d.txt'"):
        evaluate("load sub/d.txt")


@pytest.mark.parametrize("code", ["load d.mat", "audioread('d.mat')"])
def test_a_damaged_file_is_named(tmp_path, code):
    (tmp_path / "d.mat").write_bytes(bytes(range(200)))
    with pytest.raises(ScriptError, match="d.mat"):
        evaluate(code)


def test_the_old_way_to_write_a_wave_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = evaluate("wavwrite([0.5 -0.25], 'a'); [y, fs, bits] = wavread('a');")
    assert (found["y"].tolist(), found["fs"], found["bits"]) == ([0.5, -0.25], 8000, 16)


@pytest.mark.parametrize("text", ["1,5\t2\n3\t4\n", "# a note\n1.5,2\n,\n3,4\n,,\n"])
def test_spreadsheet_exports(text, tmp_path):
    (path := tmp_path / "a.txt").write_text(text)
    found = evaluate("x = load(f); y = readmatrix(f);", {"f": str(path)})
    assert found["x"].tolist() == found["y"].tolist() == [[1.5, 2], [3, 4]]


@pytest.mark.parametrize("cell", ["#DIV/0!", "#N/A", "about 1", '"1,000.5"'])
def test_a_cell_that_is_no_number_is_named(cell, tmp_path):
    (path := tmp_path / "a.csv").write_text(f"1,2\n{cell},4\n")
    with pytest.raises(ScriptError, match="Line 2"):
        evaluate("x = load(f);", {"f": str(path)})
    with pytest.warns(SptoolWarning, match="Line 2 .* read as NaN"):
        x = evaluate("x = readmatrix(f);", {"f": str(path)})["x"]
    np.testing.assert_equal(x, [[1, 2], [np.nan, 4]])


def test_an_empty_cell_between_tabs_keeps_its_column(tmp_path):
    (path := tmp_path / "a.txt").write_text("a b\tc\td\n1\t\t3\n\t5\t6\n")
    x = evaluate("x = readmatrix(f);", {"f": str(path)})["x"]
    np.testing.assert_equal(x, [[1, np.nan, 3], [np.nan, 5, 6]])
