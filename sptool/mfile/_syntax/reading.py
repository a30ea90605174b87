"""Reading scripts and text data as people save them."""

import codecs
import re
from pathlib import Path

from .. import _limits
from .source import ScriptError, Source

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"]
_EAST_ASIAN = ["gb18030", "cp950", "cp932", "cp949"]


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(most + 1)
    except (OSError, ValueError) as error:
        raise ScriptError(f"Cannot read '{path}': {getattr(error, 'strerror', error)}.") from None
    return within_limit(data, most, str(path))


def within_limit(data: bytes, most: int, name: str) -> bytes:
    if len(data) > most:
        raise ScriptError(f"'{name}' is larger than the limit of {most // 2**20} MB.")
    return data


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    if encoding:
        try:
            return data.decode(encoding)
        except (LookupError, ValueError) as error:
            raise ScriptError(f"Cannot read '{name}' as {encoding}: {error}.") from None
    found, mark = encoding_of(data)
    return data[mark:].decode(found, "replace")


def encoding_of(data: bytes) -> tuple[str, int]:
    """The likeliest encoding, and the length of the mark that tells it, if there is one."""
    for mark, marked in _MARKS.items():
        if data.startswith(mark):
            return marked, len(mark)
    if data.count(0) > len(data) / 5:  # mostly ASCII, in UTF-16 without a mark
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be", 0
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _guess(data), 0
    return "utf-8", 0


def _guess(data: bytes) -> str:
    """A legacy encoding. Scripts hold too few words for statistics alone, so shape comes first."""
    from charset_normalizer import from_bytes

    runs = re.findall(rb"[\x80-\xff]+", data)
    if len(data.decode("utf-8", "ignore").encode()) > len(data) - sum(map(len, runs)) / 2:
        return "utf-8"  # with a few stray bytes
    in_words = len(re.findall(rb"(?<=[A-Za-z])[\x80-\xff]{2}(?=[a-z])", data))
    scattered = in_words + sum(len(run) == 1 for run in runs) > 0.7 * len(runs)  # accents
    text = data.decode("gb18030", "replace")
    common = text.encode("gb2312", "ignore").decode("gb2312")  # the everyday characters
    if not scattered and len(text) - len(common) <= sum(map(len, runs)) / 100:
        return "gb18030"
    lines = b"\n".join(line for line in data.splitlines() if not line.isascii())[:100_000]
    pages = _CODE_PAGES[:2] if scattered else _CODE_PAGES + _EAST_ASIAN
    matches = from_bytes(lines, cp_isolation=pages, threshold=1.0)
    best = matches.best()
    if best is None or any(
        "cp1252" in match.could_be_from_charset and match.chaos <= best.chaos for match in matches
    ):
        return "cp1252"
    return best.encoding


def source_of(data: bytes, name: str, encoding: str | None = None) -> Source:
    if data.startswith(b"PK\x03\x04"):
        from .live import live_script

        return live_script(data, name)
    return Source.of(decode(within_limit(data, _limits.SCRIPT_BYTES, name), name, encoding), name)


def read_source(path: Path, encoding: str | None = None) -> Source:
    most = _limits.DATA_BYTES if path.suffix.lower() == ".mlx" else _limits.SCRIPT_BYTES
    return source_of(read_bytes(path, most), str(path), encoding)
