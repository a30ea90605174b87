"""lowpass, highpass, bandpass and bandstop: a signal filtered in one call."""

from typing import Any

from .._calling.declaration import INFERRED, Outputs, matlab
from .._calling.parameters import Frequencies, Option, Signal


def _filtered(*args: Any) -> Outputs:
    from .band_filtering import filter_band  # at the first call, with the designs

    return filter_band(*args)


@matlab("y d", usual=1, plots=True)
def lowpass(
    x: Signal,
    wpass: Frequencies,
    fs: Option = None,
    *pairs: Option,
    nargout: int = INFERRED,
    **options: Option,
) -> Outputs:
    """Remove what lies above a frequency from a signal, without delaying it.

        y = lowpass(x, wpass)
        y = lowpass(x, fpass, fs)
        y = lowpass(..., Name, Value)
        [y, d] = lowpass(...)
        lowpass(...)

    Arguments:
        x: the signal. A matrix is filtered column by column.
        wpass: the passband's upper edge, as a fraction of half the sample rate.
        fpass, fs: the same in hertz, and the sample rate.
        Name, Value: options, which may be keywords. StopbandAttenuation is 60 dB by default.
            ImpulseResponse is 'auto', 'fir' or 'iir'. Steepness, from 0.5 up to below 1, is 0.85
            by default. The transition takes 0.99 - 0.98 Steepness of the way from the edge to
            half the sample rate.
    Outputs:
        y: the filtered signal, as long as x. With no output, the signal and its spectrum are
            drawn, before and after.
        d: the `digitalFilter` that was used, of the least order for a ripple of 0.1 dB.

    'fir' is a Kaiser window design, whose delay is taken off; x must be twice as long as its order.
    'iir' is an elliptic design, run through `filtfilt`, which doubles both levels in dB. 'auto' is
    'fir' if x is long enough. A warning says if x is so short that the order is lowered, or if
    fpass reaches fs/2.

    >>> x = [2, 1, 0, 1] * 250  # a constant, and a tone at 0.5
    >>> [y, d] = lowpass(x, 0.2)
    >>> round(float(y[500]), 1), d.ImpulseResponse
    (1.0, 'fir')
    """
    return _filtered("lowpass", x, wpass, (fs, *pairs), options, nargout)


@matlab("y d", usual=1, plots=True)
def highpass(
    x: Signal,
    wpass: Frequencies,
    fs: Option = None,
    *pairs: Option,
    nargout: int = INFERRED,
    **options: Option,
) -> Outputs:
    """Remove what lies below a frequency from a signal, without delaying it.

        y = highpass(x, wpass)
        y = highpass(x, fpass, fs)
        y = highpass(..., Name, Value)
        [y, d] = highpass(...)
        highpass(...)

    Arguments:
        x: the signal. A matrix is filtered column by column.
        wpass: the passband's lower edge, as a fraction of half the sample rate.
        fpass, fs: the same in hertz, and the sample rate.
        Name, Value: options, which may be keywords. StopbandAttenuation is 60 dB by default.
            ImpulseResponse is 'auto', 'fir' or 'iir'. Steepness, from 0.5 up to below 1, is 0.85
            by default. The transition takes 0.99 - 0.98 Steepness of the way from the edge to 0.
    Outputs:
        y: the filtered signal, as long as x. With no output, the signal and its spectrum are
            drawn, before and after.
        d: the `digitalFilter` that was used, of the least order for a ripple of 0.1 dB.

    `lowpass` tells how ImpulseResponse chooses the filter, and what is warned of.

    >>> x = [2, 1, 0, 1] * 250  # a constant, and a tone at 0.5
    >>> [y, d] = highpass(x, 0.3)
    >>> round(float(y[500]), 1), d.ImpulseResponse
    (1.0, 'fir')
    """
    return _filtered("highpass", x, wpass, (fs, *pairs), options, nargout)


@matlab("y d", usual=1, plots=True)
def bandpass(
    x: Signal,
    wpass: Frequencies,
    fs: Option = None,
    *pairs: Option,
    nargout: int = INFERRED,
    **options: Option,
) -> Outputs:
    """Keep one band of a signal's frequencies, without delaying it.

        y = bandpass(x, wpass)
        y = bandpass(x, fpass, fs)
        y = bandpass(..., Name, Value)
        [y, d] = bandpass(...)
        bandpass(...)

    Arguments:
        x: the signal. A matrix is filtered column by column.
        wpass: the two edges of the passband, as fractions of half the sample rate.
        fpass, fs: the same in hertz, and the sample rate.
        Name, Value: options, which may be keywords. StopbandAttenuation is 60 dB by default.
            ImpulseResponse is 'auto', 'fir' or 'iir'. Steepness, from 0.5 up to below 1, is 0.85
            by default, and may be one for each edge. A transition takes 0.99 - 0.98 Steepness of
            the way from its edge to 0, or to half the sample rate.
    Outputs:
        y: the filtered signal, as long as x. With no output, the signal and its spectrum are
            drawn, before and after.
        d: the `digitalFilter` that was used, of the least order for a ripple of 0.1 dB.

    `lowpass` tells how ImpulseResponse chooses the filter, and what is warned of.

    >>> x = [2, 1, 0, 1] * 250  # a constant, and a tone at 0.5
    >>> [y, d] = bandpass(x, [0.4, 0.6])
    >>> round(float(y[500]), 1), d.ImpulseResponse
    (1.0, 'fir')
    """
    return _filtered("bandpass", x, wpass, (fs, *pairs), options, nargout)


@matlab("y d", usual=1, plots=True)
def bandstop(
    x: Signal,
    wpass: Frequencies,
    fs: Option = None,
    *pairs: Option,
    nargout: int = INFERRED,
    **options: Option,
) -> Outputs:
    """Remove one band of a signal's frequencies, without delaying it.

        y = bandstop(x, wpass)
        y = bandstop(x, fpass, fs)
        y = bandstop(..., Name, Value)
        [y, d] = bandstop(...)
        bandstop(...)

    Arguments:
        x: the signal. A matrix is filtered column by column.
        wpass: the edges of the two passbands, as fractions of half the sample rate.
        fpass, fs: the same in hertz, and the sample rate.
        Name, Value: options, which may be keywords. StopbandAttenuation is 60 dB by default.
            ImpulseResponse is 'auto', 'fir' or 'iir'. Steepness, from 0.5 up to below 1, is 0.85
            by default, and may be one for each edge. A transition takes 0.99 - 0.98 Steepness of
            the way from its edge to the middle between the two, where the stopband lies.
    Outputs:
        y: the filtered signal, as long as x. With no output, the signal and its spectrum are
            drawn, before and after.
        d: the `digitalFilter` that was used, of the least order for a ripple of 0.1 dB.

    `lowpass` tells how ImpulseResponse chooses the filter, and what is warned of.

    >>> x = [2, 1, 0, 1] * 250  # a constant, and a tone at 0.5
    >>> [y, d] = bandstop(x, [0.3, 0.7])
    >>> round(float(y[500]), 1), d.ImpulseResponse
    (1.0, 'fir')
    """
    return _filtered("bandstop", x, wpass, (fs, *pairs), options, nargout)
