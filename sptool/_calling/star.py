"""What `from sptool import *` brings in.

A program may have bound a name, such as SciPy's `dct` or its own `lowpass`, before sptool had a
function of that name. It keeps its own. Only the names of the first release replace what is there.
"""

from opcode import opname
from types import FrameType

_FIRST_RELEASE = """
SptoolError SptoolWarning allpasslp2bp allpasslp2bs allpasslp2hp allpasslp2lp barthannwin bartlett
besselap besself bilinear blackman blackmanharris boxcar buffer buttap butter buttord cconv cheb1ap
cheb1ord cheb2ap cheb2ord chebwin cheby1 cheby2 chirp conv convmtx cplxpair db db2mag db2pow
decimate deconv detrend dftmtx downsample ellip ellipap ellipord eqtflength fftfilt filter filtfilt
filtic filtord findpeaks fir1 fir2 firls firpm firpmord firtype flattopwin freqs freqz fvtool
gausswin grpdelay hamming hann hanning hilbert iirftransf iirlp2bp iirlp2bs iirlp2hp iirlp2lp
iirnotch iirpeak impinvar impz impzlength interp isallpass islinphase isminphase isstable kaiser
kaiserord latc2tf latcfilt levinson lp2bp lp2bs lp2hp lp2lp lpc mag2db medfilt1 nuttallwin
periodogram phasedelay phasez pi poly poly2rc polyval pow2db pwelch rc2poly rectwin remez remezord
resample residue residuez roots sawtooth sinc sos2ss sos2tf sos2zp sosfilt spectrogram square ss2tf
ss2zp stepz tf2latc tf2sos tf2ss tf2zp tf2zpk triang tukeywin upsample xcorr zerophase zp2sos zp2ss
zp2tf zplane
"""


def exported(names: list[str], reader: FrameType) -> list[str]:
    """`__all__` for the frame that reads it: whole, unless that frame is importing with a star."""
    if opname[reader.f_code.co_code[reader.f_lasti]] not in ("IMPORT_STAR", "CALL_INTRINSIC_1"):
        return names
    taken = reader.f_locals.keys() - _FIRST_RELEASE.split()
    return [name for name in names if name not in taken]
