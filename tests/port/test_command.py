"""`sptool port` and `port`: files, statuses, options and notebooks."""

import ast
import io
import json
import runpy
import subprocess
import sys
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

from sptool import SptoolError
from sptool.cli import main
from sptool.port import port
from tests.port.proving import by_hand, fork

TAPS = """function [h, n] = taps(wc, M)
% An ideal lowpass.
n = 0:M-1;
h = wc*sinc(wc*(n - (M-1)/2));
end
"""


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command(monkeypatch, capsys):
    """Writes lab.m, or the file that is named, and gives the status and the output."""
    fork(monkeypatch)

    def command(text, *options, name="lab.m"):
        Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
        status = main(["port", name, *options])
        return status, "".join(capsys.readouterr())

    return command


def header(name="lab.py"):
    return " ".join(ast.get_docstring(ast.parse(Path(name).read_bytes())).split())


def live_script(*paragraphs):
    """From pairs of a style and a text; None is a section break."""
    word = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    body = "".join(
        f'<w:p><w:pPr><w:pStyle w:val="{x[0]}"/></w:pPr><w:r><w:t>{escape(x[1])}</w:t></w:r></w:p>'
        if x
        else "<w:p><w:pPr><w:sectPr/></w:pPr></w:p>"
        for x in paragraphs
    )
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr("matlab/document.xml", f'<w:document xmlns:w="{word}">{body}</w:document>')
    return data.getvalue()


def test_a_script_named_like_a_module_is_ported_and_runs_beside_it():
    Path("random.m").write_text("x = rand(1, 3); plot(x); n = numel(x)")
    assert main(["port", "random.m"]) == 0  # in a true fresh process
    assert sorted(x.name for x in Path().iterdir()) == ["random.m", "random_.py"]
    done = subprocess.run([sys.executable, "random_.py"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "n = 3\n")


def test_an_output_that_hides_a_module_is_not_proved(command):
    status, said = command("x = 1;", "-o", "pickle.py")
    assert status == 1 and "hides Python's module pickle" in said


@pytest.mark.parametrize("leave", ["return", "exit", "break"])
@pytest.mark.parametrize(
    "rest",
    [
        "{0}",
        "{0}\nclc % gone",
        "{0} % early\n%% Later\nx = 5;\n{0}\nx = 6;",
        "if x > 1, {0}, end\nx = 5;\n{0}\nx = 6;",
        "if x > 9, {0}, end\nx = 1;\nfor k = 1:5, x = x + 1; if k == 1, return, end, end",
        "x = 0; helper; x = x + 1; {0}",
    ],
)
def test_a_script_that_ends_early_still_shows_its_figure(command, monkeypatch, leave, rest):
    Path("helper.m").write_text("x = 1;\nif x, return, end\nx = 7;")
    status, said = command("x = 2; plot([1 x]);\n" + rest.format(leave))
    assert status == 0, said
    shown = []
    monkeypatch.setattr("matplotlib.pyplot.show", lambda: shown.append(True))
    assert runpy.run_path("lab.py")["x"] == 2 and shown


def test_the_report_and_its_json(command):
    text = "x = 2\nif x > 3\n  x = 0;\n  y = 1;\nend\nplot([1 x])"
    assert command(text) == (
        0,
        "Wrote lab.py.\nCompared 1 variable, 1 printed number and 1 figure.\n"
        "Never reached, so unproved: lab.m:3-4\nProved: the port agrees with the script.\n",
    )
    assert header() == "Ported from lab.m."
    found = json.loads(command(text, "--json", "--force")[1])
    assert found["proved"] and found["output"] == "lab.py" and found["variables"] == ["x"]
    assert [x["line"] for x in found["unreached"]] == [3, 4]


def test_a_difference_is_in_the_report_and_in_the_header(command, monkeypatch):
    by_hand(monkeypatch, "x = 1  #1\ny = 3  #2")
    status, said = command("x = 1;\ny = 2;")
    line = "Differs: lab.m:2: y is 2 in the script, 3 in the port"
    assert status == 1 and line in said and f"NOT PROVED. {line}" in header()


def test_a_script_that_stops_is_ported_and_compared_that_far(command):
    status, said = command("x = 1:3;\ny = x(5);\nz = x + 1;")
    assert status == 1 and "Compared 1 variable" in said and "Differs" not in said
    assert "lab.m:2: the script stops" in header() and "z = x + 1" in Path("lab.py").read_text()


def test_what_follows_a_syntax_error_is_kept_as_comments(command):
    status, _ = command("x = 1;\nfor k = 1:2\n  y = (;\nend")
    assert status == 1 and "Not translated: lab.m:3" in header()
    assert "x = 1\n" in (code := Path("lab.py").read_text()) and "#   y = (;" in code
    with pytest.raises(NotImplementedError):
        runpy.run_path("lab.py")


def test_either_run_may_take_too_long(command, monkeypatch):
    status, said = command("x = 1;\nwhile true, end", "--timeout", "0.2")
    assert status == 1 and "over 0.2 s" in said
    monkeypatch.undo()
    monkeypatch.setattr("sptool.port._porting._START_SECONDS", 0)
    by_hand(monkeypatch, "while True: pass")
    assert "the port stops: it took over 0.3 s" in str(port("x = 1;", timeout=0.3)[1])


def test_a_file_is_replaced_only_by_force(command):
    Path("lab.py").write_text("mine")
    status, said = command("x = 1;")
    assert status == 2 and "--force" in said and Path("lab.py").read_text() == "mine"
    assert command("x = 1;", "--force")[0] == 0 and "x = 1" in Path("lab.py").read_text()


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        ("x = 1;", ["-o", "lab.m", "--force"], "must end in .py or .ipynb"),
        ("x = 1;", ["-o", "nowhere/lab.py"], "existing folder"),
        ("x = 1;", ["--call", "lab(1)"], "is a script"),
        (TAPS, ["--call", "other(1)"], "must call lab"),
        (TAPS, ["--call", "lab(1"], "not MATLAB"),
        (b"PK\x03\x04", [], "damaged"),
    ],
)
def test_bad_usage_writes_nothing(command, text, options, said):
    status, output = command(text, *options)
    assert status == 2 and said in output and [x.name for x in Path().iterdir()] == ["lab.m"]


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"script": 5}, "script must be"),
        ({"script": "none.m"}, "Cannot read 'none.m'"),
        ({"script": "x = 1;", "timeout": 0}, "timeout must be"),
        ({"script": "x = 1;", "output": 3}, "output must be"),
        ({"script": "x = 1;", "encoding": "gbk"}, "encoding is for a file"),
        ({"script": TAPS, "call": 1}, "call must be"),
    ],
)
def test_bad_arguments(arguments, said, monkeypatch):
    fork(monkeypatch)
    with pytest.raises(SptoolError, match=said):
        port(**arguments)


def test_a_function_is_proved_by_an_example_call(command, capsys):
    status, _ = command(TAPS, name="taps.m")
    assert status == 1 and "--call" in header("taps.py")
    assert "taps" in runpy.run_path("taps.py")
    status, said = command(TAPS, "--call", "taps(0.3, 21)", "--force", name="taps.m")
    assert status == 0 and "Compared 2 variables, 42 printed numbers" in said
    h, _ = runpy.run_path("taps.py")["taps"](0.5, 3)
    assert h[1] == 0.5 and not capsys.readouterr().out  # an import does not make the call
    code, report = port(TAPS, call="h = taps(0.3, 5);")
    assert report.proved and report.variables == ["h"] and "def taps(wc, M):" in code


def test_a_function_without_arguments_has_its_own_variables_compared(command, monkeypatch):
    text = "function lab\nx = 1;\ny = x + 1;\nend"
    assert "Compared 2 variables" in command(text)[1]
    by_hand(monkeypatch, "def lab():\n    x = 1\n    y = 3\nlab()")
    assert "lab.m:3: y is 2" in command(text, "--force")[1]


def test_input_is_asked_once(command, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("[1 2]\nlow\nunused\n"))
    status, said = command("x = input('x? '); s = input('s? ', 's');")
    assert status == 0 and said.count("x? ") == 1 and input() == "unused"


def test_a_port_in_another_folder_says_where_its_data_is(command):
    Path("in").mkdir()
    Path("in/data.txt").write_text("1 2 3")
    status, _ = command("x = load('data.txt');", "-o", "lab.py", name="in/lab.m")
    assert status == 0 and "Run it from the script's folder" in header()


def test_the_encoding_can_be_named(command):
    assert command("s = 'фильтр';".encode("koi8-r"), "--encoding", "koi8-r")[0] == 0
    assert runpy.run_path("lab.py")["s"] == "фильтр"


CALL = "open(chr(33), chr(119))"  # would leave a file named !
TEXTS = [
    f'"""; {CALL}; """',
    f'"; {CALL}; "',
    f"'); {CALL} #",
    f"{{{CALL}}} {{{{ }}",
    'ends in "',
    "ends in \\",
    "\\N{x} \\u12 \\x",
    "-*- coding: utf-7 -*- +AAo-" + CALL,
    *(f"a{end}{CALL}" for end in "\v\f\x1c\x85\u2028\u2029\0"),
]


@pytest.mark.parametrize("text", TEXTS)
def test_text_stays_text(command, text):
    quoted = text.replace("'", "''")
    script = (
        f"% {text}\r%% {text}\r\ns = '{quoted}'; % {text}\n%{{\n{text}\n%}}\n"
        f"t = ['{quoted}' num2str(f(1))]; disp(t); fprintf('%s\\n', s)\n"
        f"function y = f(x)\n% {text}\ny = x;\nend\n"
    )
    status, said = command(script)
    assert status == 0, said
    names = runpy.run_path("lab.py")
    assert (names["s"], names["t"]) == (text, f"{text}1") and not Path("!").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="such file names cannot be")
@pytest.mark.parametrize("text", [*TEXTS[:8], f'\n"""\r{CALL}\n"""'])
def test_a_file_name_or_a_message_stays_text_in_the_header(command, text):
    message = text.replace("'", "''").replace("\n", "").replace("\r", "")
    status, _ = command(f"error('%s', '{message}')", "-o", "lab.py", name=f"{text}.m")
    module = ast.parse(Path("lab.py").read_bytes())
    assert status == 1 and "NOT PROVED" in header()
    assert "open" not in {x.id for x in ast.walk(module) if isinstance(x, ast.Name)}


def test_prose_stays_text(command):
    prose = f"one\n{CALL}\u2028{CALL}\x85{CALL} <script> $a<b$"
    script = live_script(("text", prose), ("code", "x = 1;"))
    assert command(script, name="lab.mlx")[0] == 0
    assert len(ast.parse(Path("lab.py").read_bytes()).body) == 2
    assert command(script, "-o", "lab.ipynb", name="lab.mlx")[0] == 0
    assert "<" not in Path("lab.ipynb").read_text("utf-8")


def test_a_live_script_becomes_a_notebook_that_runs(command):
    nbformat, nbclient = map(pytest.importorskip, ("nbformat", "nbclient"))
    pytest.importorskip("ipykernel")
    script = live_script(
        ("title", "A lowpass"),
        ("code", "[b, a] = butter(2, 0.5);\ngain = round(sum(b) / sum(a))"),
        None,
        ("text", "Its taps."),
        ("code", "stem(b); title('b')"),
        None,
        ("code", "plot(b); hold on"),
        None,
        ("text", "And over them:"),
        ("code", "plot(a)"),
    )
    assert command(script, "-o", "lab.ipynb", name="lab.mlx")[0] == 0
    book = nbformat.read("lab.ipynb", 4)
    nbformat.validate(book)
    prose = [x.source for x in book.cells if x.cell_type == "markdown"]
    assert prose == ["Ported from lab.mlx.", "# A lowpass", "Its taps."]
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("MPLBACKEND")
        nbclient.execute(book)
    _, design, first, second = (x for x in book.cells if x.cell_type == "code")
    assert [x.text.split()[:2] for x in design.outputs] == [["gain", "="]]
    for cell in (first, second):  # the last two sections share a figure, and so a cell
        assert [x.output_type for x in cell.outputs] == ["display_data"]
    assert "# And over them:" in second.source


def test_the_sections_of_a_plain_script_become_cells(command):
    assert command("%% One *\nx = 1;\n%% Two\ny = x;", "-o", "lab.ipynb")[0] == 0
    cells = ["".join(x["source"]) for x in json.loads(Path("lab.ipynb").read_text())["cells"]]
    assert cells[1:] == ["## One &#42;", "x = 1", "## Two", "y = x"]
