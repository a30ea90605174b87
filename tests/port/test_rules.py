"""Every builtin has a rule or a reason for none, and every rule a port that is proved."""

import re
from pathlib import Path

import pytest

from sptool._calling.declaration import DECLARATIONS
from sptool.mfile._library.registry import BUILTINS
from sptool.port import port
from sptool.port._rules import REASONS, RULES
from sptool.port._translate.expressions import SYNTAX
from tests.port.proving import fork, proved

HERE = Path(__file__).parent
EXAMPLES = sorted(HERE.glob("examples/*.m"))


def test_every_builtin_has_a_rule_or_a_reason():
    assert not BUILTINS.keys() - {*RULES, *REASONS, *SYNTAX, *DECLARATIONS}
    assert not RULES.keys() & REASONS.keys()


def test_every_rule_is_in_an_example():
    texts = [path.read_text("utf-8") for path in [*EXAMPLES, HERE / "test_filter_objects.py"]]
    missing = (RULES.keys() & BUILTINS.keys()) - set(re.findall(r"\w+", " ".join(texts)))
    assert not missing, " ".join(sorted(missing))


@pytest.mark.filterwarnings("ignore::sptool.SptoolWarning")
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_example_is_proved(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    proved(path.read_text("utf-8"))
    assert not list(tmp_path.iterdir())


def test_a_reason_is_given_where_the_line_would_be(monkeypatch):
    fork(monkeypatch)
    code, report = port("A = magic(3);")
    assert not report.proved
    assert f"# Not translated: magic: {REASONS['magic']}." in code
    assert 'raise NotImplementedError("A = magic(3);")' in code
