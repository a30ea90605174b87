import os
import sys

import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.cli import main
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


@pytest.mark.parametrize("gap, point", [(",", "."), (";", ","), ("\t", ","), ("  ", ".")])
def test_a_long_table_with_one_odd_line(tmp_path, gap, point):
    lines = [f"{k}{point}5{gap}-{k}" for k in range(6000)]
    lines[4000] = f"4000{point}5{gap}none"
    (tmp_path / "d.csv").write_text("\r\n".join(["title", *lines]))
    want = np.column_stack([np.arange(6000) + 0.5, -np.arange(6000)])
    want[4000, 1] = np.nan
    with pytest.warns(SptoolWarning, match="Line 4002 "):
        np.testing.assert_equal(evaluate("x = readmatrix('d');")["x"], want)


def test_typographic_digits_and_minus(tmp_path):
    (tmp_path / "d.txt").write_text("\u2212\uff11\uff12", "utf-8")
    assert evaluate("load d.txt")["d"] == -12


def test_reading_from_offsets(tmp_path):
    (tmp_path / "d.csv").write_text("a,b,c\n1,,3\n4,5,6i\n")
    found = evaluate("x = csvread('d.csv', 1, 1); y = dlmread('d.csv', ',', 2, 0);")
    assert (found["x"].tolist(), found["y"].tolist()) == ([[0, 3], [5, 6j]], [4, 5, 6j])


WRITTEN = {
    "writematrix([pi NaN; -Inf 2], 'w')": "3.14159265358979,NaN\n-Inf,2\n",
    "writematrix([true false], 'w.txt', 'Delimiter', 'tab')": "1\t0\n",
    "writematrix(int64(Inf), 'w.txt')": "9223372036854775807\n",
    "writematrix(single(0.1), 'w'); writematrix(1 - 2i, 'w', 'WriteMode', 'append')": "0.1\n1-2i\n",
    "writematrix('a,b', 'w.txt')": '"a,b"\n',
    "writematrix(reshape(1:4, 2, 1, 2), 'w', 'Delimiter', ';')": "1;3\n2;4\n",
    "csvwrite('w.txt', [pi 2], 1, 1)": ",,\n,3.1416,2\n",
    "x = [1 NaN]; save w.txt x -ascii": "   1.0000000e+00             NaN\n",
    "x = 1; save w.txt x -ascii -double": "   1.0000000000000000e+00\n",
    "f = fopen('w.txt', 'w'); fprintf(f, '1'); fprintf(fopen('w.txt', 'ab'), 'é')": "1é",
}


@pytest.mark.parametrize("code", WRITTEN)
def test_text_that_is_written(tmp_path, code):
    evaluate(code)
    assert (tmp_path / "w.txt").read_text("utf-8") == WRITTEN[code]


@pytest.mark.parametrize(
    "code, message",
    [
        ("writematrix(1, 'w.xls')", "not a .xls file"),
        ("x = 1i; save w.txt x -ascii", "'x' is a 1x1 complex"),
        ("audiowrite('w.ogg', 0, 1e6)", "from 1 to 200000 Hz"),
        ("audiowrite('w.flac', 0, 8000, 'BitsPerSample', 32)", "one of 8, 16, 24"),
        ("audiowrite('w.wav', int8(1), 8000)", "got int8"),
        ("fprintf(fopen('no/w.txt', 'w'), 'a')", "fopen gives -1"),
    ],
)
def test_refused_writing_leaves_no_file(tmp_path, code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(code)
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_reported_at_the_line_that_writes():
    with pytest.raises(ScriptError, match=":2:1: fprintf: Cannot write '/dev/full'"):
        evaluate("f = fopen('/dev/full', 'w');\nfprintf(f, 'a');")


def test_closing_all_files():
    with pytest.raises(ScriptError, match="4 is not the number of an open file"):
        evaluate("fopen('a', 'w'); f = fopen('b', 'w'); assert(~fclose('all')); fclose(f)")


@pytest.mark.parametrize(
    "name, bits, native",
    [
        ("a.wav", 8, "uint8([128; 192; 0])"),
        ("a.wav", 16, "int16([0; 2^14; -2^15])"),
        ("a.flac", 16, "int16([0; 2^14; -2^15])"),
        ("a.wav", 24, "int32([0; 2^30; -2^31])"),
        ("a.wav", 32, "single([0; 0.5; -1])"),
    ],
)
def test_native_samples_go_there_and_back(name, bits, native):
    evaluate(
        f"n = {native}; audiowrite(f, n, 8000, 'BitsPerSample', bits);"
        "[y, fs] = audioread(f, 'native'); assert(isequal(y, n) && isa(y, class(n)));"
        "assert(isa(fs, 'double') && isequal(audioread(f, [2 Inf]), [0.5; -1]));"
        "assert(isequal(wavread(f, 2), [0; 0.5]))",
        {"f": name, "bits": bits},
    )


def recording(path, samples, codec):
    av = pytest.importorskip("av")
    with av.open(str(path), "w", format="mp4") as container:
        track = container.add_stream(codec, rate=16000, layout="stereo")
        frame = av.AudioFrame.from_ndarray(samples.reshape(1, -1), format="s16", layout="stereo")
        frame.sample_rate, frame.pts = 16000, 0
        container.mux([*track.encode(frame), *track.encode(None)])


TONES = np.int16(np.sin(np.arange(8192)[:, None] * [0.1, 0.3]) * [16000, 8000])


@pytest.mark.parametrize("codec, error", [("alac", 0), ("aac", 0.05)])
def test_a_phones_recording(tmp_path, codec, error):
    recording(tmp_path / "memo.m4a", TONES, codec)
    found = evaluate(
        "[y, fs] = audioread('memo.m4a'); z = audioread('memo.m4a', [3 4], 'native');"
        "info = audioinfo('memo.m4a'); s = importdata('memo.m4a'); assert(isequal(s.data, y))"
    )
    assert (found["fs"], found["y"].shape) == (16000, (8192, 2))
    assert abs(found["y"] - TONES / 2**15)[1024:-1024].max() <= error
    assert found["z"].dtype == np.float32 and (found["z"] == found["y"][2:4]).all()
    assert (found["info"]["CompressionMethod"], found["info"]["TotalSamples"]) == ("MPEG-4", 8192)


def test_a_recording_that_cannot_be_read(tmp_path, monkeypatch):
    recording(tmp_path / "memo.m4a", TONES, "aac")
    (tmp_path / "cut.m4a").write_bytes((tmp_path / "memo.m4a").read_bytes()[:999])
    with pytest.raises(ScriptError, match="audioread: Cannot read .*cut.m4a"):
        evaluate("audioread('cut.m4a')")
    monkeypatch.setattr("sptool.base._sounds._MOST_SAMPLES", 9999)
    with pytest.raises(ScriptError, match="holds over 9999 samples"):
        evaluate("audioread('memo.m4a')")
    monkeypatch.setitem(sys.modules, "av", None)
    with pytest.raises(ScriptError, match=r'needs av.*pip install "\.\[all\]"'):
        evaluate("audioread('memo.m4a')")


def test_a_port_reads_a_recording(tmp_path):
    recording(tmp_path / "memo.m4a", TONES, "aac")
    (tmp_path / "lab.m").write_text("[y, fs] = audioread('memo.m4a'); level = rms(y)")
    assert main(["port", "lab.m"]) == 0
    assert "mpeg4_as_wave" in (tmp_path / "lab.py").read_text()


def test_a_long_ogg_file():
    found = evaluate("audiowrite('a.ogg', zeros(2.2e6, 1), 44100); n = numel(audioread('a.ogg'));")
    assert found["n"] == 2.2e6


@pytest.mark.parametrize(
    "call", ["sound(1)", "soundsc(1, 8000)", "wavplay(1)", "play(p)", "playblocking(p)"]
)
def test_playing_is_skipped(call):
    with pytest.warns(SptoolWarning, match="sound is skipped"):
        player = evaluate(f"p = audioplayer(zeros(5, 2), 8000); {call}")["p"]
    assert (player["SampleRate"], player["TotalSamples"], player["NumChannels"]) == (8000, 5, 2)
