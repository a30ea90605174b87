"""From a script's name of a file to the file."""

import os
import re
import shutil
from pathlib import Path

from ... import _limits
from ..._files import replacing
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_text
from ..._syntax.reading import decode, read_bytes
from ..._syntax.source import ScriptError

_SAMPLE_DATA = (
    "handel chirp gong laughter splat train mtlb sunspot count census clown mandrill earth durer "
    "penny topo wind mri seamount carsmall fisheriris noisyecg wecg ecgSignals bostemp officetemp "
    "openloop60hertz relatedsig noisysignals ecgresp leleccum noisdopp woman vcosig dspwlets"
).split()


def file_name(value: Value) -> str:
    name = as_text(value)
    if not name or re.search("[\0\ud800-\udfff]", name):
        raise ScriptError("A file name must not be empty, nor hold a code that is no character.")
    return name


def file_to_write(value: Value, scope: Scope, suffix: str = "") -> Path:
    """`suffix` is added to a name that has none."""
    name = file_name(value)
    path: Path = scope.session.to_write(name if Path(name).suffix else name + suffix)
    return path


def file_to_change(value: Value, scope: Scope, suffix: str = "") -> Path:
    """A file to write whose contents count. Where writing goes to a mirror, that gets a copy."""
    name = file_name(value)
    name = name if Path(name).suffix else name + suffix
    path, own = file_to_write(name, scope), scope.session.resolve(name)
    if os.path.isfile(own):
        scope.session.on_read(name, own)
        if not os.path.exists(path):
            with replacing(path) as draft:
                shutil.copyfile(own, draft)
    return path


def text_of(path: Path, scope: Scope, encoding: str | None = None) -> str:
    data = read_bytes(path, _limits.DATA_BYTES)
    return decode(data, str(path), encoding or scope.session.encoding)


def places_of(name: str, scope: Scope) -> list[Path]:
    """Where a name may be: first among what the run has written, if that goes to a mirror."""
    if re.search("[\0\ud800-\udfff]", name):
        return []
    return [scope.session.to_read(name), scope.session.resolve(name)]


def _in_any_case(path: Path) -> Path | None:
    if os.path.isfile(path):
        return path
    siblings = sorted(path.parent.iterdir()) if os.path.isdir(path.parent) else []
    return next((x for x in siblings if x.name.lower() == path.name.lower() and x.is_file()), None)


def existing_file(value: Value, scope: Scope, *suffixes: str) -> Path:
    """A file in the script's folder or on its path. As on Windows, case need not match.

    A full path that is not on this machine stands for the file of that name beside the script.
    """
    session, name = scope.session, file_name(value)
    given = Path(name.replace("\\", "/"))
    endings = ["", *suffixes] if given.suffix else [*suffixes, ""]
    places = [(session.to_read(name + ending), ending) for ending in endings]
    places += [(session.resolve(name + ending), ending) for ending in endings]
    places += [(x / f"{given}{ending}", ending) for x in session.path for ending in endings]
    named = len(places)
    if re.match(r"([A-Za-z]:)?[/\\]", name):
        places += [(session.folder / (given.name + ending), ending) for ending in endings]
    for index, (place, ending) in enumerate(places):
        if path := _in_any_case(place):
            if index >= named:
                session.warn(f"There is no '{name}'; reading '{path.name}' beside the script.")
            session.on_read(f"{given}{ending}", path)
            return path
    is_sample = given.stem in _SAMPLE_DATA
    cause = " It is sample data of MATLAB's, which sptool does not have." if is_sample else ""
    raise ScriptError(f"Unable to find the file '{name}' from {session.folder}.{cause}")
