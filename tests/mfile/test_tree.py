"""The tree keeps what a port needs: identity, spans, spelling, remarks and names."""

import io
import zipfile

from sptool.mfile._python import new_session
from sptool.mfile._syntax import tree
from sptool.mfile._syntax.names import Meaning
from sptool.mfile._syntax.parser import parse
from sptool.mfile._syntax.reading import source_of
from sptool.mfile._syntax.source import Source


def parsed(text):
    return parse(Source.of(text, ""))


def test_positions():
    (_, statement) = parsed("a = 1;\r\n  y = -x ^ 2").body
    assert isinstance(statement.value, tree.Unary) and statement.value.operand.operator == "^"
    places = [statement.at, statement.value.at, statement.value.operand.at]
    assert [(at.line, at.column) for at in places] == [(2, 3), (2, 7), (2, 10)]


def test_spans_and_spelling():
    text = "y = (1e3 + x(:))' * s.f; hold on"
    program = parsed(text)
    assert [text[slice(*node.span)] for node in tree.walk(program.body)] == [
        *("y = (1e3 + x(:))' * s.f;", "y", "(1e3 + x(:))' * s.f", "(1e3 + x(:))'", "(1e3 + x(:))"),
        *("1e3", "x(:)", "x", ":", "s.f", "s", "f", "hold on", "hold on", "hold", "on"),
    ]
    total = program.body[0].value.left.operand
    assert total.parenthesized and total.left.spelling == "1e3" and not total.left.parenthesized
    assert program.body[1].value.is_command


def test_equal_nodes_are_two_nodes():
    assert len(set(tree.walk(parsed("x + x").body))) == 4


def test_remarks():
    text = "%% Design\n% why\n\nx = [1 ... one\n2]; % two\n%{\nblock\n%}\n%%% no section"
    assert [(x.kind.name, x.text, x.trailing) for x in parsed(text).remarks] == [
        ("SECTION", "Design", False),
        ("COMMENT", " why", False),
        ("BLANK", "", False),
        ("COMMENT", " one", True),
        ("COMMENT", " two", True),
        ("COMMENT", " block", False),
        ("COMMENT", "%% no section", False),
    ]


def test_a_live_script_keeps_its_prose_and_sections():
    def paragraph(style, text):
        return f'<p><pPr><pStyle w:val="{style}"/></pPr><r><t>{text}</t></r></p>'

    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    body = paragraph("heading", "One") + paragraph("code", "a = 1") + "<p><pPr><sectPr/></pPr></p>"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        document = f'<d xmlns="{space}" xmlns:w="{space}">{body}{paragraph("code", "b = 2")}</d>'
        archive.writestr("matlab/document.xml", document)
    program = parse(source_of(data.getvalue(), "a.mlx"))
    assert [(x.kind.name, x.text, x.offset) for x in program.remarks] == [
        ("PROSE", "## One", 0),
        ("SECTION", "", 6),
    ]
    assert program.body[1].at.line == 2


def test_names_are_resolved_for_each_function(tmp_path):
    (tmp_path / "helper.m").write_text("function helper")
    program = parsed("[sum, ~] = f(1); for k = 1, end\nfunction y = f(x)\nglobal g\nend")
    session = new_session(tmp_path)

    def meanings(names):
        return [session.meaning(x, names).name for x in "sum k g f helper other".split()]

    assert (
        meanings(program.names) == "VARIABLE VARIABLE UNKNOWN LOCAL_FUNCTION FILE UNKNOWN".split()
    )
    assert meanings(program.functions[0].names)[:3] == ["LIBRARY", "UNKNOWN", "VARIABLE"]
    assert program.functions[0].names.meaning("x") is Meaning.VARIABLE


def test_a_variable_of_one_function_is_a_command_in_another():
    program = parsed("disp = 1; disp -1\nfunction f\ndisp -1\nend")
    assert isinstance(program.body[1].value, tree.Binary)
    assert program.functions[0].body[0].value.is_command
