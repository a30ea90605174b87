"""designfilt."""

from .._calling.arguments import Arg, flag
from .._calling.declaration import matlab
from .digital_filter import digitalFilter


@matlab("d")
def designfilt(response: str, *pairs: Arg, **parameters: Arg) -> digitalFilter:
    """Design a digital filter from its specification, as an object.

        d = designfilt(response, Name, Value, ...)
        d = designfilt(response, Name=Value, ...)

    Arguments:
        response: 'lowpass', 'highpass', 'bandpass' or 'bandstop' with 'fir' or 'iir' after it, or
            'differentiatorfir', 'hilbertfir' or 'arbmagfir'.
        Name, Value: the parameters, in any order and case. Frequencies are fractions of half the
            sample rate, or in hertz if SampleRate is given. The two levels are PassbandRipple, from
            peak to peak and 1 dB by default, and StopbandAttenuation, 60 dB by default.
    Outputs:
        d: a `digitalFilter`. Pass it to `filter`, `filtfilt`, `freqz` and the other analysis
            functions in the place of b and a.

    The parameters choose the design, and DesignMethod one of its methods, by default the first:

    FIR, PassbandFrequency and StopbandFrequency, the two levels
        The least order: 'equiripple' or 'kaiserwin'. MinOrder may be 'even'.
    FIR, FilterOrder and CutoffFrequency
        'window', with Window ('hamming', another name, a function, such a one in a tuple with its
        parameter, or the samples) and ScalePassband. With a level it is 'cls', with PassbandOffset
        in dB and ZeroPhase.
    FIR, FilterOrder, PassbandFrequency and StopbandFrequency
        'equiripple' or 'ls', with PassbandWeight and StopbandWeight.
    FIR, FilterOrder and HalfPowerFrequency
        'maxflat'.
    IIR, PassbandFrequency and StopbandFrequency, the two levels
        The least order: 'butter', 'cheby1', 'cheby2' or 'ellip'. MatchExactly names the band that
        has nothing to spare: 'passband', 'stopband' or, for 'ellip', 'both'.
    IIR, FilterOrder and one frequency
        HalfPowerFrequency is 'butter', StopbandFrequency 'cheby2', and PassbandFrequency 'cheby1',
        or with StopbandAttenuation 'ellip'. NumeratorOrder and DenominatorOrder may stand for
        the order of 'butter'.
    'differentiatorfir': an odd FilterOrder, or any with PassbandFrequency and StopbandFrequency
        'equiripple' or 'ls'.
    'hilbertfir': FilterOrder and TransitionWidth, half of which lies at each end
        'equiripple' or 'ls'.
    'arbmagfir': FilterOrder, Frequencies and Amplitudes
        'freqsamp', with Window (by default none), or 'equiripple' or 'ls', with Weights. Those two
        also take NumBands, with BandFrequencies1, BandAmplitudes1, BandWeights1 and so on.

    A bandpass or bandstop numbers what it has two of, as in StopbandFrequency1, and its FilterOrder
    is the total order. 'equiripple' takes DensityFactor, the lgrid of `firpm`. Parameters that fit
    no design are refused, with the sets that would. A warning says if the gain overshoots between
    the bands, or if an odd FilterOrder is raised in order to pass half the sample rate.

    >>> d = designfilt('lowpassiir', 'PassbandFrequency', 0.2, 'StopbandFrequency', 0.3)
    >>> filtord(d), d.DesignMethod
    (17, 'butter')
    >>> d = designfilt('highpassfir', FilterOrder=20, CutoffFrequency=100, SampleRate=1000)
    >>> len(d.Coefficients)
    21
    """
    from .design import designed
    from .parameters import FORMS, NAMES, named, read_request

    response = flag("the response", response, list(FORMS))
    request = read_request(response, named(pairs, parameters, NAMES))
    return designed(request, is_fir=response.endswith("fir"))
