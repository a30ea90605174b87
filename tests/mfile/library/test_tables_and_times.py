"""Tables, datetime and duration, which Octave lacks."""

import time
from pathlib import Path

import numpy as np
import pytest

from sptool import SptoolWarning
from sptool.mfile import ScriptError, evaluate

SETUP = """
n = [4; 2; 8]; name = {'b'; 'a'; 'b'}; gain = [0.5; NaN; -1]; T = table(n, name, gain);
t = datetime(2024, 2, 28, 18, 30, 0);
"""
SAME = {
    "[size(T), height(T), width(T), istable(T), istable(n)]": "[3 3 3 3 1 0]",
    "T.Properties.VariableNames": "{'n', 'name', 'gain'}",
    "table(n + 1, n).Properties.VariableNames": "{'Var1', 'n'}",
    "T{end, [1 3]}": "[8 -1]",
    "T(T.n > 2, 'name').name": "{'b'; 'b'}",
    "table(n, 'RowNames', {'x', 'y', 'z'}){'y', 'n'}": "2",
    "table2array(array2table([1 2; 3 4], 'VariableNames', {'a', 'b'}))": "[1 2; 3 4]",
    "table2cell(cell2table({1, 'a'; 2, 'b'}))": "{1, 'a'; 2, 'b'}",
    "table2struct(struct2table(struct('a', {1; 2}, 'b', 'x')))": "struct('a', {1; 2}, 'b', 'x')",
    "[head(T, 1).n, tail(T, 2).n']": "[4 2 8]",
    "sortrows(T, {'name', 'n'}, {'ascend', 'descend'}).n": "[2; 8; 4]",
    "sortrows(T, -1).n": "[8; 4; 2]",
    "rmmissing(T).n": "[4; 8]",
    "table2cell([T; {1, 'c', 2}])(:, 2)": "{'b'; 'a'; 'b'; 'c'}",
    "width([T, table(n * 2)])": "4",
    "U = T; U.n(2) = 0; U.x = n; U.gain = []; a = [T.n(2), U{2, [1 3]}, width(U)]": "[2 0 2 3]",
    "T(end + 1, :) = {5, 'c', 6}; T(1, :) = []; T{1, 'n'} = 7; a = T.n": "[7; 8; 5]",
    "T.Properties.VariableNames{1} = 'N'; a = T.N": "n",
    """U = table('Size', [1 2], 'VariableTypes', {'double', 'string'}); U(1, :) = {3, "x"};"""
    "a = U.Var2": '"x"',
    "[isequal(T(1, :), T(1, :)), isequal(T(1, :), T(3, :))]": "[true false]",
    "char(t + days(1) + hours(6))": "'01-Mar-2024 00:30:00'",
    "string(datetime(2024, 1, 2))": '"02-Jan-2024"',
    "char(datetime(t, 'Format', 'eee d/M/yy h:mm a ''at'' ss.SS'))": (
        "'Wed 28/2/24 6:30 PM at 00.00'"
    ),
    "datetime('28.2.2024 18:30', 'InputFormat', 'dd.MM.yyyy HH:mm') == t": "true",
    "[year(t), month(t), day(t), hour(t), minute(t), second(t)]": "[2024 2 28 18 30 0]",
    "t.Year": "2024",
    "datestr(datetime(86400, 'ConvertFrom', 'posixtime'))": "'02-Jan-1970'",
    "sprintf('%s', datetime(2024, 3, 1) - t)": "'29:30:00'",
    '"in " + seconds(1.5)': '"in 1.5 sec"',
    "[minutes(seconds(90)), milliseconds(2 * seconds(1)), hours(1) / minutes(20)]": "[1.5 2000 3]",
    "seconds(diff([t, t + minutes(1)]))": "60",
    "char(duration(0, 1, 2, 500, 'Format', 'mm:ss.S'))": "'01:02.5'",
    "d = seconds([3 1]); d(3) = minutes(1); e = d; e.Format = 'm'; a = string([max(d), e(1)])": (
        '["60 sec" "3 sec"]'
    ),
    "seconds(0:seconds(0.5):seconds(1))": "[0 0.5 1]",
    "[isdatetime(t), isduration(t), isduration(t - t)]": "[true false true]",
    "k = containers.Map({'a', 'b'}, {1, 2}); a = [size(k), numel(k), isempty(k)]": "[2 1 2 0]",
}


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("code", SAME)
def test_value_and_class(code):
    lines = code if "a = " in code else f"a = {code}"
    found = evaluate(f"{SETUP}{lines}; b = {SAME[code]}; same = isequal(a, b) && isa(a, class(b));")
    assert found["same"] is True, found["a"]


def test_the_present():
    found = evaluate("a = now; b = datenum(datetime); c = datenum(date);")
    today = time.time() / 86400 + 719529
    assert abs(found["a"] - today) < 0.6 and abs(found["b"] - found["a"]) < 0.01
    assert -0.01 < found["a"] - found["c"] < 1


def test_display(capsys):
    evaluate(f"{SETUP} format compact; T, disp(t), celldisp({{1, {{'a'}}}}, 'c')")
    assert capsys.readouterr().out.splitlines() == [
        "T =",
        "  3×3 table",
        "    n    name     gain",
        "    _    _____    ____",
        "    4    {'b'}    0.5",
        "    2    {'a'}    NaN",
        "    8    {'b'}     -1",
        "   28-Feb-2024 18:30:00",
        *["c{1} =", "     1", "c{2}{1} =", "a"],
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Time (s),kind,gain\n0.5,a b,1\n1,c,\n",
        "Time (s);kind;gain\r\n0,5;a b;1\r\n\r\n1;c;NA\r\n;;\r\n",
        'Run 7\nExported,2024\n\n"Time (s)","kind","gain"\n"0.5","a b","1"\n"1","c",""',
        "sep=|\nTime (s)|kind|gain\ns|-|dB\n0.5 | a b | 1\n1|c|\n",
        'Time_s_  kind gain\n 0.5  "a b"  1\n 1\tc  NaN\n',
    ],
)
def test_a_table_as_people_save_it(text):
    Path("d.csv").write_bytes(text.encode())
    want = {"Time_s_": [0.5, 1], "kind": ["a b", "c"], "gain": [1, np.nan]}
    np.testing.assert_equal(evaluate("T = readtable('d.csv');")["T"], want)


def test_text_among_numbers_is_named_with_its_row():
    Path("d.csv").write_text("x,y\n1,2\nERR,ERR\n3,4\n5,6\n")
    with pytest.warns(SptoolWarning, match="Row 3 of .* has 'ERR' for a number"):
        np.testing.assert_equal(evaluate("T = readtable('d.csv');")["T"]["x"], [1, np.nan, 3, 5])


def test_only_a_date_that_is_certain_is_read_as_one():
    Path("d.csv").write_text("a,b\n2024-02-01,01/02/2024\n")
    found = evaluate("T = readtable('d.csv');")["T"]
    assert (found["a"], found["b"]) == (np.datetime64("2024-02-01"), ["01/02/2024"])


@pytest.mark.parametrize("name", ["d.txt", "d.xlsx"])
def test_a_table_goes_there_and_back(name):
    if name == "d.xlsx":
        pytest.importorskip("openpyxl")
    evaluate(
        f"{SETUP} T.gain(2) = pi / 1e-14 - mod(pi / 1e-14, 1); T.name{{1}} = '=a,\"b\"';"
        "writetable(T, f); writetable(T, f, 'WriteMode', 'append');"
        "assert(isequal(readtable(f), [T; T]));"
        "assert(isequal(readtable(f, 'Range', 'A3:A4').Var1, [2; 8]))",
        {"f": name},
    )


@pytest.mark.parametrize(
    "code, message",
    [
        ("fft(T)", r"fft is not defined for a 3x3 table. Take its numbers with T\.Name"),
        ("T.x", "no variable 'x'. There are: n, name, gain"),
        ("T.x = 1:3", "as many rows; got 1 and 3"),
        ("T{:, :}", "text and of numbers"),
        ("t + t", "'\\+' is not defined for a 1x1 datetime"),
        ("datetime('31.31')", "'31.31' cannot be read as a date"),
    ],
)
def test_refusals(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(SETUP + code)
