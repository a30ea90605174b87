"""The few things of base MATLAB that a port needs, and that NumPy has no short, right spelling for.

All follow NumPy's conventions: vectors are 1-D, and indices count from 0.
"""

from ._arrays import assign, colon, delayed, horzcat, mldivide, nextpow2, round_away, vertcat
from ._figures import clear_unless_held, hold, plotted, remove_overlapped
from ._random import awgn, rand, randi, randn, randperm, rng, wgn
from ._reading import input_numbers, load
from ._text import mat2str, num2str, sprintf

__all__ = [
    "assign",
    "awgn",
    "clear_unless_held",
    "colon",
    "delayed",
    "hold",
    "horzcat",
    "input_numbers",
    "load",
    "mat2str",
    "mldivide",
    "nextpow2",
    "num2str",
    "plotted",
    "rand",
    "randi",
    "randn",
    "randperm",
    "remove_overlapped",
    "rng",
    "round_away",
    "sprintf",
    "vertcat",
    "wgn",
]
