"""Sound files."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ..._files import replacing
from ..._runtime.scope import Scope
from ..._runtime.values import (
    EMPTY,
    Value,
    as_array,
    as_matrix,
    as_number,
    as_reals,
    as_text,
    as_whole,
    check_size,
    class_of,
    describe,
    flat,
    shape_of,
)
from ..._syntax.source import ScriptError
from ..registry import Result, choice, pairs, topic
from .paths import existing_file, file_to_write

builtin = topic("Files")
_SUBTYPES = {
    ".wav": {8: "PCM_U8", 16: "PCM_16", 24: "PCM_24", 32: "FLOAT", 64: "DOUBLE"},
    ".flac": {8: "PCM_S8", 16: "PCM_16", 24: "PCM_24"},
    ".ogg": {16: "VORBIS"},
}
_MOST = {".wav": (2**31 - 1, 1024), ".flac": (655_350, 8), ".ogg": (200_000, 255)}  # Hz, channels
_STORED = {  # the bits a sample, and the class that 'native' gives
    "PCM_U8": (8, "uint8"),
    "PCM_S8": (8, "uint8"),
    "PCM_16": (16, "int16"),
    "PCM_24": (24, "int32"),
    "PCM_32": (32, "int32"),
    "FLOAT": (32, "float32"),
    "DOUBLE": (64, "float64"),
    "ULAW": (8, "int16"),
    "ALAW": (8, "int16"),
}
_FULL_SCALE = {"uint8": (128, 2**7), "int16": (0, 2**15), "int32": (0, 2**31)}  # silence, and 1.0
_BLOCK = 4096  # frames a write; the Vorbis encoder puts all that it is given on the stack


def _span(samples: Value | None, frames: int) -> tuple[int, int]:
    if samples is None:
        return 1, frames
    ends = flat(as_reals(samples)).tolist()
    if len(ends) != 2:
        raise ScriptError(f"The range must be [first, last]; got a {describe(samples)}.")
    first, last = as_whole(ends[0]), frames if ends[1] == np.inf else as_whole(ends[1])
    if not 1 <= first <= last <= frames:
        raise ScriptError(f"The range must lie within the file's {frames} samples.")
    return first, last


def _is_mpeg4(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(8)[4:] == b"ftyp"


@contextmanager
def _opened(name: Value, scope: Scope, ending: str = ".wav") -> Iterator[tuple[Path, Any]]:
    import soundfile

    path = existing_file(name, scope, ending)
    try:
        with path.open("rb") as file:
            source: object = file.fileno()
            if _is_mpeg4(path):
                from ....base import mpeg4_as_wave

                source = mpeg4_as_wave(path)
            with soundfile.SoundFile(source, closefd=False) as sound:
                yield path, sound
    except soundfile.LibsndfileError as error:
        raise ScriptError(f"Cannot read '{path}': {error.error_string}") from None


def _read(
    name: Value, options: list[Value], scope: Scope, ending: str = ".wav"
) -> tuple[Array, int, int]:
    kind = options.pop() if options and isinstance(options[-1], str) else "double"
    is_native = choice(kind, "double", "native") == "native"
    if len(options) > 1:
        raise ScriptError("After the file come a range of samples, and 'double' or 'native'.")
    with _opened(name, scope, ending) as (_, sound):
        first, last = _span(options[0] if options else None, sound.frames)
        check_size(last, sound.channels)
        bits, native = _STORED.get(sound.subtype, (16, "float32"))
        skipped = sound.seek(first - 1) if first > 1 and sound.seekable() else 0
        y = sound.read(last - skipped, always_2d=True)[first - 1 - skipped :]
        rate = sound.samplerate
    if is_native:
        silence, scale = _FULL_SCALE.get(native, (0, 1))
        y = (y * scale + silence).astype(native)
    return y, rate, bits


@builtin(keeps_class=True)
def audioread(name: Value, *options: Value, scope: Scope) -> tuple[Array, int, int]:
    """[y, fs] = audioread(file, [first last], 'native') reads a sound, a channel a column.

    The range is optional. 'native' gives the stored class instead of doubles from -1 to 1.
    """
    return _read(name, list(options), scope)


def _read_as_of_old(name: Value, options: Sequence[Value], scope: Scope, ending: str) -> Result:
    given = list(options)
    if given and isinstance(given[0], str) and given[0].lower() == "size":
        with _opened(name, scope, ending) as (_, sound):
            return np.array([sound.frames, sound.channels], float), sound.samplerate
    if given and not isinstance(given[0], str) and shape_of(given[0]) == (1, 1):
        given[0] = np.array([[1, as_number(given[0])]])
    return _read(name, given, scope, ending)


@builtin(keeps_class=True)
def wavread(name: Value, *options: Value, scope: Scope) -> Result:
    """[y, fs, bits] = wavread(file, N), wavread(file, 'size'): the old audioread, of N samples."""
    return _read_as_of_old(name, options, scope, ".wav")


@builtin(keeps_class=True)
def auread(name: Value, *options: Value, scope: Scope) -> Result:
    """[y, fs, bits] = auread(file, N): wavread for a file that ends in .au."""
    return _read_as_of_old(name, options, scope, ".au")


def _signal(y: Value) -> Array:
    """Doubles with a full scale of 1, a channel a column."""
    samples, kind = as_reals(as_matrix(y)), class_of(y)
    if kind not in ("double", "single", "logical", *_FULL_SCALE):
        raise ScriptError(f"The signal must be double, single, uint8, int16 or int32; got {kind}.")
    if not np.isfinite(samples).all():
        raise ScriptError("The signal must be finite.")
    silence, scale = _FULL_SCALE.get(kind, (0, 1))
    samples = np.asarray((samples - silence) / scale)
    if len(samples) == 1 or not samples.size:
        return samples.reshape(-1, 1)
    return samples


@builtin()
def audiowrite(name: Value, y: Value, fs: Value, *options: Value, scope: Scope) -> None:
    """audiowrite(file, y, fs, 'BitsPerSample', n) writes a .wav, .flac or .ogg file.

    Full scale is 1 for doubles and singles, and the range of the class for uint8, int16 and int32.
    """
    import soundfile

    path, samples, rate, bits = file_to_write(name, scope), _signal(y), as_whole(fs), 16
    kind, channels = path.suffix.lower(), samples.shape[1]
    if kind not in _SUBTYPES:
        raise ScriptError(f"The name must end in .wav, .flac or .ogg; got '{as_text(name)}'.")
    for option, value in pairs(options):
        choice(option, "BitsPerSample")
        if kind == ".ogg":
            scope.session.warn("audiowrite: BitsPerSample has no effect on an .ogg file.")
        elif (bits := as_whole(value)) not in _SUBTYPES[kind]:
            allowed = ", ".join(map(str, _SUBTYPES[kind]))
            raise ScriptError(f"BitsPerSample must be one of {allowed} for {kind}; got {bits}.")
    most_rate, most_channels = _MOST[kind]
    if not 1 <= rate <= most_rate:
        raise ScriptError(f"The rate must be from 1 to {most_rate} Hz for {kind}; got {rate}.")
    if channels > most_channels:
        raise ScriptError(
            f"A {kind} file holds {most_channels} channels, one a column; got {channels}."
        )
    if bits < 32 and abs(samples).max(initial=0) > 1:
        scope.session.warn("audiowrite: Data clipped when writing the file.")
        samples = samples.clip(-1, 1)
    is_whole = bits == 32 and as_array(y).dtype.kind in "iu"
    subtype = "PCM_32" if is_whole else _SUBTYPES[kind][bits]
    try:
        with (
            replacing(path) as draft,
            soundfile.SoundFile(draft, "w", rate, channels, subtype, format=kind[1:]) as sound,
        ):
            for start in range(0, len(samples), _BLOCK):
                sound.write(samples[start : start + _BLOCK])
    except soundfile.LibsndfileError as error:
        raise ScriptError(f"Cannot write '{path}': {error.error_string}") from None


@builtin()
def wavwrite(y: Value, first: Value, *more: Value, scope: Scope) -> None:
    """wavwrite(y, fs, bits, file) is the old audiowrite; bits, or both numbers, may be left out."""
    given = [first, *more]
    numbers, last = given[:-1], given[-1]
    if len(numbers) > 2:
        raise ScriptError("Too many input arguments; here it takes 4.")
    fs = numbers[0] if numbers else 8000.0
    bits = numbers[1] if len(numbers) > 1 else 16.0
    name = as_text(last)
    name = name if name.lower().endswith(".wav") else f"{name}.wav"
    audiowrite(name, y, fs, "BitsPerSample", bits, scope=scope)


@builtin()
def audioinfo(name: Value, *, scope: Scope) -> Result:
    """audioinfo(file): SampleRate, NumChannels, TotalSamples, Duration, BitsPerSample and tags."""
    with _opened(name, scope) as (path, sound):
        kind = "MPEG-4" if _is_mpeg4(path) else sound.format
        has_bits = sound.subtype in _STORED and kind != "MPEG-4"
        method = "Uncompressed" if has_bits and kind != "FLAC" else kind.replace("OGG", "Vorbis")
        info: dict[str, Value] = {
            "Filename": str(path),
            "CompressionMethod": method,
            "NumChannels": float(sound.channels),
            "SampleRate": float(sound.samplerate),
            "TotalSamples": float(sound.frames),
            "Duration": sound.frames / sound.samplerate,
            **{x: getattr(sound, x.lower()) or EMPTY for x in ("Title", "Comment", "Artist")},
        }
        if has_bits:
            return info | {"BitsPerSample": float(_STORED[sound.subtype][0])}
        kilobits = path.stat().st_size * 8e-3
        return info | {"BitRate": kilobits * sound.samplerate / max(sound.frames, 1)}
