"""Sound files."""

import numpy as np

from ..._files import replacing
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, as_text, as_whole, check_size, flat
from ..._syntax.source import ScriptError
from ..registry import choice, pairs, topic
from .datafiles import existing_file

builtin = topic("Files")
_SUBTYPES = {8: "PCM_U8", 16: "PCM_16", 24: "PCM_24", 32: "FLOAT", 64: "DOUBLE"}


@builtin("audioread wavread")
def _audioread(name: Value, samples: Value = None, *, scope: Scope) -> Value:
    """The third output is the bits a sample, as the old wavread gave it."""
    import soundfile

    if isinstance(samples, str):
        choice(samples, "double")  # 'native' would give integers
        samples = None
    path = existing_file(name, scope, ".wav")
    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            first, last = (1, sound.frames) if samples is None else flat(as_reals(samples))
            last = sound.frames if last == np.inf else last
            if samples is not None and not 1 <= first <= last <= sound.frames:
                raise ScriptError(f"The range must lie within the file's {sound.frames} samples.")
            check_size(last - first + 1, sound.channels)
            bits = next((n for n, kind in _SUBTYPES.items() if kind == sound.subtype), 16)
            sound.seek(int(first) - 1)
            return sound.read(int(last - first) + 1, always_2d=True), sound.samplerate, bits
    except soundfile.LibsndfileError as error:
        raise ScriptError(f"Cannot read '{path}': {error.error_string}") from None


@builtin()
def audiowrite(name: Value, y: Value, fs: Value, *options: Value, scope: Scope) -> None:
    import soundfile

    path, samples, bits = scope.session.to_write(as_text(name)), as_reals(y), 16
    kind = choice(path.suffix or as_text(name), ".wav", ".flac", ".ogg")
    for option, value in pairs(options):
        choice(option, "BitsPerSample")
        bits = int(choice(str(as_whole(value)), *map(str, _SUBTYPES)))
    if not np.isfinite(samples).all():
        raise ScriptError("The signal must be finite.")
    if bits < 32 and abs(samples).max(initial=0) > 1:
        scope.session.warn("audiowrite: Data clipped when writing the file.")
        samples = samples.clip(-1, 1)
    try:
        with replacing(path) as draft:
            subtype = None if kind == ".ogg" else _SUBTYPES[bits]
            soundfile.write(
                draft, samples.T if len(samples) == 1 else samples, as_whole(fs), subtype
            )
    except soundfile.LibsndfileError as error:
        raise ScriptError(f"Cannot write '{path}': {error.error_string}") from None


@builtin()
def wavwrite(y: Value, first: Value, *more: Value, scope: Scope) -> None:
    """The old order: wavwrite(y, fs, bits, name), where bits, or both numbers, may be left out."""
    *numbers, name = [first, *more]
    fs, bits = numbers + [8000.0, 16.0][len(numbers) :]
    name = as_text(name) + ".wav" * (not as_text(name).lower().endswith(".wav"))
    audiowrite(name, y, fs, "BitsPerSample", bits, scope=scope)


builtin("audioplayer")(lambda y, fs, bits=None: {"SampleRate": fs})


@builtin("sound soundsc wavplay play playblocking")
def _sound(y: Value, fs: Value = None, bits: Value = None, *, scope: Scope) -> None:
    """Plays nothing, and says so once."""
    scope.session.warn("sound is skipped. To listen, save the signal with audiowrite.", once=True)
