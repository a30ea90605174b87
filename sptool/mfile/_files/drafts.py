"""Replacing a file without ever leaving half of one."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .._syntax.source import ScriptError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A new file to write, which takes the place of `path` only once it is whole."""
    target = Path(os.path.realpath(path))
    if os.path.exists(target) and not os.path.isfile(target):
        raise ScriptError(f"Cannot write '{path}': it is a folder or a device.")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise ScriptError(f"Cannot write '{path}': it is read-only.")
    draft = target.with_name(f".{os.urandom(6).hex()}{target.suffix[:10]}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise ScriptError(f"Cannot write '{path}': {error.strerror or error}.") from None
    finally:
        if os.path.isfile(draft):
            draft.unlink()
