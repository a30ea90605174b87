"""MATLAB's filter-design toolbox, with MATLAB's call signatures and return conventions.

>>> [n, Wn] = buttord(0.2, 0.3, 1, 40)
>>> [b, a] = butter(n, Wn)
>>> [z, p, k] = butter(n, Wn)

As in MATLAB, the number of outputs chooses the form. `nargout=` states it outright.
"""

import sys as _sys
from math import pi

from ._analysis.analog import freqs
from ._analysis.cascades import ctf2zp, ctffilt
from ._analysis.decibels import db, db2mag, db2pow, mag2db, pow2db
from ._analysis.filtering import fftfilt, filter, filtfilt, filtic, sosfilt
from ._analysis.frequency import freqz, grpdelay, phasedelay, phasez, zerophase
from ._analysis.lattice_filtering import latcfilt
from ._analysis.norms import filternorm
from ._analysis.properties import (
    filtord,
    firtype,
    isallpass,
    isfir,
    islinphase,
    ismaxphase,
    isminphase,
    isstable,
)
from ._analysis.time import impz, impzlength, stepz
from ._analysis.views import fvtool, zplane
from ._analysis.window_view import wvtool
from ._calling import star as _star
from ._calling.errors import SptoolError, SptoolWarning
from ._fir.constrained import fircls, fircls1
from ._fir.equiripple import firpm, remez
from ._fir.interpolating import intfilt, sgolay
from ._fir.least_squares import firls
from ._fir.orders import firpmord, kaiserord, remezord
from ._fir.pulses import firrcos, gaussdesign, rcosdesign
from ._fir.window_method import fir1, fir2
from ._fir.windows import (
    barthannwin,
    bartlett,
    blackman,
    blackmanharris,
    bohmanwin,
    boxcar,
    chebwin,
    flattopwin,
    gausswin,
    hamming,
    hann,
    hanning,
    kaiser,
    nuttallwin,
    parzenwin,
    rectwin,
    triang,
    tukeywin,
)
from ._forms.cascades import sos2ctf, ss2sos, zp2ctf
from ._forms.lattice import latc2tf, poly2rc, rc2poly, tf2latc
from ._forms.polynomials import conv, cplxpair, deconv, eqtflength, poly, polyval, roots
from ._forms.residues import residue, residuez
from ._forms.sections import sos2ss, sos2tf, sos2zp, tf2sos, zp2sos
from ._forms.stabilising import polystab
from ._forms.state_space import ss2tf, ss2zp, tf2ss, zp2ss
from ._forms.transfer import tf2zp, tf2zpk, zp2tf
from ._iir.analog_transforms import lp2bp, lp2bs, lp2hp, lp2lp
from ._iir.bilinear import bilinear
from ._iir.designers import besself, butter, cheby1, cheby2, ellip
from ._iir.digital_transforms import (
    allpasslp2bp,
    allpasslp2bs,
    allpasslp2hp,
    allpasslp2lp,
    iirftransf,
    iirlp2bp,
    iirlp2bs,
    iirlp2hp,
    iirlp2lp,
)
from ._iir.equaliser import iirgrpdelay
from ._iir.fitting import prony, stmcb, yulewalk
from ._iir.frequency_fitting import invfreqs, invfreqz
from ._iir.impulse_invariance import impinvar
from ._iir.maximally_flat import maxflat
from ._iir.notch import iircomb, iirnotch, iirpeak
from ._iir.orders import buttord, cheb1ord, cheb2ord, ellipord
from ._iir.prototypes import besselap, buttap, cheb1ap, cheb2ap, ellipap
from ._signals.cepstra import cceps, rceps
from ._signals.cleaning import detrend, medfilt1
from ._signals.correlation import aryule, cconv, levinson, lpc, xcorr, xcov
from ._signals.cosine_transform import dct, idct
from ._signals.cross_spectra import cpsd, mscohere, tfestimate
from ._signals.envelopes import envelope
from ._signals.fir_filtering import sgolayfilt, upfirdn
from ._signals.frames import buffer, convmtx
from ._signals.peaks import findpeaks
from ._signals.rates import decimate, downsample, interp, upsample
from ._signals.resampling import resample
from ._signals.specgram import specgram
from ._signals.spectra import periodogram, pwelch, spectrogram
from ._signals.transforms import dftmtx, hilbert
from ._signals.waveforms import chirp, diric, rectpuls, sawtooth, sinc, square, tripuls
from ._signals.z_transform import czt, goertzel
from ._specified.conversions import cascade as cascade  # these six are not in __all__
from ._specified.conversions import ctf as ctf
from ._specified.conversions import info as info
from ._specified.conversions import ss as ss
from ._specified.conversions import tf as tf
from ._specified.conversions import zpk as zpk
from ._specified.designfilt import designfilt
from ._specified.digital_filter import digitalFilter
from ._specified.one_step import bandpass, bandstop, highpass, lowpass

__version__ = "0.1.0"

__all__ = [
    "SptoolError", "SptoolWarning", "allpasslp2bp", "allpasslp2bs", "allpasslp2hp", "allpasslp2lp",
    "aryule", "bandpass", "bandstop", "barthannwin", "bartlett", "besselap", "besself", "bilinear",
    "blackman", "blackmanharris", "bohmanwin", "boxcar", "buffer", "buttap", "butter", "buttord",
    "cceps", "cconv", "cheb1ap", "cheb1ord", "cheb2ap", "cheb2ord", "chebwin", "cheby1", "cheby2",
    "chirp", "conv", "convmtx", "cplxpair", "cpsd", "ctf2zp", "ctffilt", "czt", "db", "db2mag",
    "db2pow", "dct", "decimate", "deconv", "designfilt", "detrend", "dftmtx", "digitalFilter",
    "diric", "downsample", "ellip", "ellipap", "ellipord", "envelope", "eqtflength", "fftfilt",
    "filter", "filternorm", "filtfilt", "filtic", "filtord", "findpeaks", "fir1", "fir2", "fircls",
    "fircls1", "firls", "firpm", "firpmord", "firrcos", "firtype", "flattopwin", "freqs", "freqz",
    "fvtool", "gaussdesign", "gausswin", "goertzel", "grpdelay", "hamming", "hann", "hanning",
    "highpass", "hilbert", "idct", "iircomb", "iirftransf", "iirgrpdelay", "iirlp2bp", "iirlp2bs",
    "iirlp2hp", "iirlp2lp", "iirnotch", "iirpeak", "impinvar", "impz", "impzlength", "interp",
    "intfilt", "invfreqs", "invfreqz", "isallpass", "isfir", "islinphase", "ismaxphase",
    "isminphase", "isstable", "kaiser", "kaiserord", "latc2tf", "latcfilt", "levinson", "lowpass",
    "lp2bp", "lp2bs", "lp2hp", "lp2lp", "lpc", "mag2db", "maxflat", "medfilt1", "mscohere",
    "nuttallwin", "parzenwin", "periodogram", "phasedelay", "phasez", "pi", "poly", "poly2rc",
    "polystab", "polyval", "pow2db", "prony", "pwelch", "rc2poly", "rceps", "rcosdesign",
    "rectpuls", "rectwin", "remez", "remezord", "resample", "residue", "residuez", "roots",
    "sawtooth", "sgolay", "sgolayfilt", "sinc", "sos2ctf", "sos2ss", "sos2tf", "sos2zp", "sosfilt",
    "specgram", "spectrogram", "square", "ss2sos", "ss2tf", "ss2zp", "stepz", "stmcb", "tf2latc",
    "tf2sos", "tf2ss", "tf2zp", "tf2zpk", "tfestimate", "triang", "tripuls", "tukeywin", "upfirdn",
    "upsample", "wvtool", "xcorr", "xcov", "yulewalk", "zerophase", "zp2ctf", "zp2sos", "zp2ss",
    "zp2tf", "zplane",
]  # fmt: skip
_EXPORTED = globals().pop("__all__")  # handed out by __getattr__


def load_ipython_extension(ipython: object) -> None:
    """`%load_ext sptool` adds the `%%mfile` cell magic."""
    from .mfile._magic import register

    register(ipython)


def __getattr__(name: str) -> object:
    """The subpackages load when they are first used. `__all__` depends on who asks."""
    if name == "__all__":
        return _star.exported(_EXPORTED, _sys._getframe(1))
    if name not in ("course", "mfile", "octave"):
        raise AttributeError(f"module 'sptool' has no attribute {name!r}")
    from importlib import import_module

    return import_module(f"sptool.{name}")
