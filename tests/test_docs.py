"""The manual: generated parts are current, its code runs, and its links lead somewhere."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote

import pytest

from docs import _generate, _reference
from sptool._calling import limits
from sptool.cli import main
from sptool.port import port

ROOT = Path(__file__).resolve().parents[1]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
pages = pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))], ids=lambda page: page.name
)


def prose(page):
    return FENCED.sub("", page.read_text("utf-8"))


@cache
def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("name", _generate.PAGES)
def test_generated_part_is_current(name):
    current = (_generate.DOCS / name).read_text("utf-8") == _generate.fresh(name)
    assert current, f"docs/{name} is stale: run python docs/_generate.py"


def test_the_reference_is_current():
    found = {f"reference/{x.name}": x.read_text("utf-8") for x in ROOT.glob("docs/reference/*")}
    current = found == _reference.pages()
    assert current, "docs/reference is stale: run python docs/_generate.py"


@pages
@pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")
def test_code_runs(page, tmp_path, monkeypatch, request):
    if page.name == "octave.md":
        request.getfixturevalue("octave")
    monkeypatch.chdir(tmp_path)
    text, namespace = page.read_text("utf-8"), {"__name__": "__main__"}
    for block in FENCED.finditer(text):
        if block[1] == "python":
            padding = "\n" * text.count("\n", 0, block.start(2))  # tracebacks show the page's lines
            exec(compile(padding + block[2], page, "exec"), namespace)


@pages
def test_relative_links_resolve(page):
    without_code = re.sub(r"`[^`\n]*`", "", prose(page))
    for link in re.findall(r"\]\((?![a-z]+:)([^)\s]+)", without_code):
        path, _, anchor = unquote(link).partition("#")
        target = (page.parent / path).resolve() if path else page
        assert target.exists() and target.is_relative_to(ROOT), link
        if anchor and target.suffix == ".md":
            assert anchor in anchors(target), link


def test_the_tutorial_shows_what_its_commands_print(tmp_path, monkeypatch, capsys):
    blocks = FENCED.findall((ROOT / "docs/tutorial.md").read_text("utf-8"))
    monkeypatch.chdir(tmp_path)
    Path("lab.m").write_text(blocks[0][1])
    shown = [(x.splitlines()[0], y) for (_, x), (kind, y) in pairwise(blocks) if kind == "text"]
    assert [command.split()[1] for command, _ in shown] == ["port", "check", "solve"]
    for command, text in shown[0], shown[2]:  # the check's figures depend on the machine
        assert main(command.split()[1:]) == 0
        assert set(text.splitlines()) - {"..."} <= set(capsys.readouterr().out.splitlines())


def test_every_limit_is_documented_with_its_value():
    text = (ROOT / "docs/limits.md").read_text("utf-8")
    for name, value in vars(limits).items():
        if name.isupper():
            assert f"| `{name}` | {value:,} |" in text, name


def test_the_readme_shows_a_true_port():
    text = (ROOT / "README.md").read_text("utf-8")
    script, shown = (re.search(rf"```{x}\n(.*?)```", text, re.S)[1] for x in ("matlab", "python"))
    code, report = port(script)
    assert report.proved and code.endswith(shown)
