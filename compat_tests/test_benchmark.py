"""The benchmark runs and reports what it measured. No time is judged here."""

import math

import pytest

from compat_tests.benchmark import __main__ as benchmark
from compat_tests.benchmark import accuracy, calls, large, loops, octave, timing
from sptool.mfile import evaluate

LEAST = timing.Effort(
    orders=(5,),
    batch_seconds=0,
    call_rounds=1,
    signal_lengths=(1000,),
    signal_rounds=1,
    start_rounds=1,
    loop_passes=100,
    large_size=1000,
    loop_rounds=1,
)


@pytest.fixture
def session(tmp_path):
    with octave.started(tmp_path) as running:
        if running is None:
            pytest.skip("needs Octave with its signal package")
        yield running


@pytest.mark.parametrize("with_octave", [False, True])
def test_write_replaces_the_generated_part(with_octave, request, tmp_path, monkeypatch, capsys):
    if with_octave:
        request.getfixturevalue("session")
    else:
        monkeypatch.setattr(octave, "COMMAND", ["no-such-program"])
    easiest = {case.function: case for case in reversed(list(accuracy.cases()))}
    monkeypatch.setattr(accuracy, "cases", easiest.values)
    # Each row costs a process, so most of them are left to the test below.
    monkeypatch.setattr(loops, "KINDS", dict(list(loops.KINDS.items())[:1]))
    monkeypatch.setattr(loops, "OTHERS", dict(list(loops.OTHERS.items())[:1]))
    monkeypatch.setattr(large, "JOBS", dict(list(large.JOBS.items())[2:3]))
    page = tmp_path / "benchmark.md"
    page.write_text(f"before\n{benchmark.START}\nstale\n{benchmark.END}\nafter\n")
    monkeypatch.setattr(benchmark, "PAGE", page)
    benchmark.main(["--write"], LEAST)
    text = capsys.readouterr().out
    assert page.read_text("utf-8") == f"before\n{benchmark.START}\n\n{text}{benchmark.END}\nafter\n"
    for name in [*calls.CALLS, *accuracy.FUNCTIONS, "filter", "sosfilt", "filtfilt", "readmatrix"]:
        assert f"| `{name}`" in text
    assert "| difference equation" in text and "fails" not in text
    assert ("| Octave" in text) == with_octave == ("was not found" not in text)


def test_every_loop_runs():
    for loop in (loops.KINDS | loops.OTHERS).values():
        text = "\n".join(["N = 400; x = sin(0.01 * (1:N));", loop, *loops.FUNCTIONS.values()])
        assert math.isfinite(evaluate(text)["r"])


def test_every_route_of_the_peers_solves_the_easiest_case(session):
    for function in accuracy.FUNCTIONS:
        case = next(case for case in accuracy.cases() if case.function == function)
        for who, routes in accuracy.errors(case, session).items():
            # Octave's ellip is right to about three digits.
            bound = 1e-2 if (who, function) == ("Octave", "ellip") else 1e-12
            assert max(routes.values()) < bound, (function, who, routes)


def test_numbers_reach_octave_and_return_to_the_last_bit(session):
    values = [math.pi, -1e-300, 1 / 3 + 2j / 7]
    session.run(octave.assignments({"x": values}))
    assert session.value("x").tolist() == values
    with pytest.raises(octave.OctaveError, match="undefined"):
        session.run("no_such_function(1)")


def test_contestants_take_turns_and_the_least_time_counts():
    clock = iter([5, 4, 6, 1, 2, 3])
    assert timing.least_times(dict.fromkeys("ab", clock.__next__), 3) == {"a": 1, "b": 3}


@pytest.mark.parametrize("theirs", [[1, 2.1], [1, math.nan], [1]])
def test_contestants_that_disagree_stop_the_run(theirs):
    with pytest.raises(AssertionError, match="SciPy gives"):
        timing.require_agreement("work", {"sptool": [1, 2], "SciPy": theirs}, 1e-6)
