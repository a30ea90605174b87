"""Live scripts: a .mlx file is a zipped Word document of code and prose."""

import io
import zipfile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from .. import _limits
from .reading import within_limit
from .source import Remark, RemarkKind, ScriptError, Source

_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_MARKDOWN = {
    "title": "# ",
    "heading": "## ",
    "heading2": "### ",
    "heading3": "#### ",
    "ListParagraph": "- ",
}


def _document(data: bytes, name: str) -> Element:
    try:
        with (
            zipfile.ZipFile(io.BytesIO(data)) as archive,
            archive.open("matlab/document.xml") as xml,
        ):
            document = within_limit(xml.read(_limits.SCRIPT_BYTES + 1), _limits.SCRIPT_BYTES, name)
        root = ElementTree.fromstring(document)
    except ScriptError:
        raise
    except Exception:  # zipfile, zlib and expat each have errors of their own
        raise ScriptError(f"Cannot read '{name}' as a live script: it is damaged.") from None
    # A paragraph with controls stands twice, as an alternative and its fallback.
    for parent in list(root.iter()):
        if any(child.tag.endswith("}Choice") and len(child) for child in parent):
            parent[:] = [child for child in parent if not child.tag.endswith("}Fallback")]
    return root


def _text(element: Element) -> str:
    return "".join(text.text or "" for text in element.iter(f"{_WORD}t"))


def _prose(paragraph: Element) -> str:
    return "".join(
        f"${_text(part)}$" if part.get(f"{_WORD}element") == "equation" else _text(part)
        for part in paragraph
    ).strip()


def live_script(data: bytes, name: str) -> Source:
    code: list[str] = []
    remarks, offset = [], 0
    for paragraph in _document(data, name).iter(f"{_WORD}p"):
        styles = [style.get(f"{_WORD}val", "") for style in paragraph.iter(f"{_WORD}pStyle")]
        if "code" in styles:
            code.append(Source.of(_text(paragraph), name).text)
            offset += len(code[-1]) + 1
        elif paragraph.find(f".//{_WORD}sectPr") is not None:
            remarks.append(Remark(RemarkKind.SECTION, "", offset))
        elif prose := _prose(paragraph):
            mark = _MARKDOWN.get(styles[0], "") if styles else ""
            remarks.append(Remark(RemarkKind.PROSE, mark + prose, offset))
    return Source("\n".join(code), name, True, tuple(remarks))
