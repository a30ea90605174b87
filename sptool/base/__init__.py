"""The few things of base MATLAB that a port needs, and that NumPy has no short, right spelling for.

All follow NumPy's conventions: vectors are 1-D, and indices count from 0.
"""

from ._arrays import (
    assign,
    colon,
    delayed,
    horzcat,
    mldivide,
    mod,
    moving,
    nextpow2,
    rat,
    round_away,
    vertcat,
)
from ._bins import bin_edges
from ._figures import (
    axis_limits,
    clear_unless_held,
    colours,
    hold,
    plotted,
    polarplot,
    remove_overlapped,
    use_axes,
    yyaxis,
)
from ._random import awgn, rand, randi, randn, random_state, randperm, rng, wgn
from ._reading import fopen, input_numbers, load
from ._sounds import mpeg4_as_wave
from ._text import mat2str, num2str, sprintf

__all__ = [
    "assign",
    "awgn",
    "axis_limits",
    "bin_edges",
    "clear_unless_held",
    "colon",
    "colours",
    "delayed",
    "fopen",
    "hold",
    "horzcat",
    "input_numbers",
    "load",
    "mat2str",
    "mldivide",
    "mod",
    "moving",
    "mpeg4_as_wave",
    "nextpow2",
    "num2str",
    "plotted",
    "polarplot",
    "rand",
    "randi",
    "randn",
    "random_state",
    "randperm",
    "rat",
    "remove_overlapped",
    "rng",
    "round_away",
    "sprintf",
    "use_axes",
    "vertcat",
    "wgn",
    "yyaxis",
]
