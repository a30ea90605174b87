"""The readers that the extra `all` installs."""

import importlib
from typing import Any

from .._syntax.source import ScriptError


def reader(module: str, purpose: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        raise ScriptError(
            f'{purpose} needs {module}. In sptool\'s source folder, run: pip install ".[all]"'
        ) from None
