"""A star import must not take a name from a program that ran before sptool had it."""

from scipy import fft

import sptool


def test_a_later_name_yields_to_the_programs_own_and_an_early_one_does_not():
    scope = {}
    exec("from scipy.fft import dct\nbutter = 1\nfrom sptool import *", scope)
    assert scope["dct"] is fft.dct
    assert scope["butter"] is sptool.butter and scope["idct"] is sptool.idct


def test_any_other_reader_gets_every_name():
    scope = {"dct": 1}
    exec("from sptool import __all__ as names, dct", scope)
    assert "dct" in scope["names"] and scope["dct"] is sptool.dct
