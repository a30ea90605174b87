"""Random numbers and noise."""

import numpy as np
import pytest

from sptool.mfile import ScriptError, evaluate


def test_the_first_numbers_are_those_that_matlab_documents():
    found = evaluate(
        "a = rand(2); rng('default'); b = rand; rng(0, 'twister'); c = randi(10, 1, 5);"
    )
    assert found["a"].round(4).tolist() == [[0.8147, 0.1270], [0.9058, 0.9134]]
    assert found["b"] == found["a"][0, 0] and found["c"].tolist() == [9, 10, 2, 10, 7]


@pytest.mark.parametrize("seeding", ["rng(7)", "randn('state', 7)", "rand('seed', 7.5)"])
def test_a_seed_gives_the_twisters_stream_down_the_columns(seeding):
    found = evaluate(f"{seeding}; a = randn(2, 3, 2); a = a(:); p = randperm(6, 4);")
    twister = np.random.RandomState(7)
    assert found["a"].tolist() == twister.standard_normal(12).tolist()
    assert found["p"].tolist() == (np.argsort(twister.random_sample(6))[:4] + 1).tolist()


def test_each_run_starts_afresh_unless_it_shuffles():
    assert evaluate("x = rand;") == evaluate("x = rand;") != evaluate("rng shuffle; x = rand;")


def test_classes_and_bounds():
    found = evaluate(
        "a = randi([-2 1], 1, 200, 'int8'); b = rand(1, 'like', single(1)); c = randn(2, 'single');"
        "names = {class(a), class(b), class(c), class(randperm(3))}; a = double(unique(a));"
    )
    assert found["names"] == ["int8", "single", "single", "double"]
    assert found["a"].tolist() == [-2, -1, 0, 1]


@pytest.mark.parametrize(
    "noise, real, imaginary",
    [
        ("wgn(1, 4e4, 10)", 10, 0),
        ("wgn(1, 4e4, 10, 'dBm')", 0.01, 0),
        ("wgn(1, 4e4, 3, 'linear', 'complex')", 1.5, 1.5),
        ("awgn(x, 10, 20) - x", 10, 0),
        ("awgn(x, 4, 2, 'linear') - x", 0.5, 0),
        ("awgn(1i * x, 10, 'measured') - 1i * x", 0.45, 0.45),
    ],
)
def test_the_power_of_noise(noise, real, imaginary):
    found = evaluate(f"x = 3 * ones(1, 4e4); n = {noise};")["n"]
    assert np.allclose([found.real.var(), found.imag.var()], [real, imaginary], rtol=0.03)


@pytest.mark.parametrize(
    "code, message",
    [
        ("rng(2^32)", "between 0 and 2\\^32 - 1"),
        ("rng(1, 'philox')", "'twister'"),
        ("randi(300, 1, 'uint8')", "between 0 and 255"),
        ("randi([3 2])", "no whole number from 3 to 2"),
        ("randperm(2, 3)", "must not exceed"),
        ("randn(2, 'like', 1i)", "complex"),
    ],
)
def test_refusal(code, message):
    with pytest.raises(ScriptError, match=message):
        evaluate(code)


def test_a_saved_state_gives_the_same_numbers_again():
    found = evaluate("""rng(7); randn; s = rng; a = [randn, rand]; t = rng(1); rng(s);
        b = [randn, rand]; seeds = [s.Seed, t.Seed];""")
    assert found["a"].tolist() == found["b"].tolist() and found["seeds"].tolist() == [7, 7]
    with pytest.raises(ScriptError, match="one that rng gave"):
        evaluate("rng(struct('State', 1:627 * 2))")
