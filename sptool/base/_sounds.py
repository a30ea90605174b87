"""The sound of an MPEG-4 file, which is what phones record and soundfile does not read."""

import importlib
import io
import os

import numpy as np

from .._calling.errors import SptoolError

_MOST_SAMPLES = 2**27  # of all channels, as in an array of a script


def mpeg4_as_wave(file: str | os.PathLike[str]) -> io.BytesIO:
    """The first sound track of an .m4a or .mp4 file, as a WAV file of singles in memory."""
    import soundfile

    name = os.fspath(file)
    try:
        av = importlib.import_module("av")
    except ImportError:
        raise SptoolError(
            f"Reading '{name}' needs av. In sptool's source folder, run: pip install \".[all]\""
        ) from None
    blocks, count, rate = [], 0, 0
    try:
        # An open file and a fixed format: FFmpeg would take a name or a playlist for an address.
        with open(file, "rb") as stream, av.open(stream, "r", format="mp4") as container:
            to_singles = av.AudioResampler("flt")
            for frame in container.decode(audio=0) if container.streams.audio else ():
                for part in to_singles.resample(frame):
                    blocks.append(part.to_ndarray().reshape(part.samples, -1))
                    count, rate = count + blocks[-1].size, part.sample_rate
                if count > _MOST_SAMPLES:
                    break
    except (av.FFmpegError, OSError, ValueError) as error:
        why = getattr(error, "strerror", None) or error
        raise SptoolError(f"Cannot read '{name}': {why}.") from None
    if not 0 < count <= _MOST_SAMPLES:
        held = f"over {_MOST_SAMPLES} samples" if count else "no sound"
        raise SptoolError(f"Cannot read '{name}': it holds {held}.")
    wave = io.BytesIO()
    soundfile.write(wave, np.concatenate(blocks), rate, "FLOAT", format="WAV")
    wave.seek(0)
    return wave
