"""Scripts as people save them."""

import zipfile

import pytest

from sptool.mfile import ScriptError, _limits, run

LABELS = {
    "utf-8": "Größe 低通",
    "utf-8-sig": "Größe 低通",
    "utf-16": "Größe 低通",
    "utf-16-le": "Größe",
    "utf-16-be": "Größe",
    "gbk": "巴特沃斯低通滤波器的幅频响应",
    "cp1252": "Réponse en fréquence, Größe",
    "cp1251": "Амплитудно-частотная характеристика фильтра",
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", LABELS)
def test_encodings_and_line_ends(encoding, line_end, tmp_path):
    label, path = LABELS[encoding], tmp_path / "lab 1 (final) 实验's.m"
    lines = [f"% {label}", "x = [1 2", "3 4];", f"name = '{label}';", "n = sum(x(:));"]
    path.write_bytes(line_end.join(lines).encode(encoding))
    found = run(path)
    assert (found["name"], found["n"]) == (label, 10)


def test_a_given_encoding_is_obeyed(tmp_path):
    (path := tmp_path / "a.m").write_bytes("x = 'ő';".encode("cp1250"))
    assert run(path, encoding="cp1250")["x"] == "ő"
    with pytest.raises(ScriptError, match="as utf-8"):
        run(path, encoding="utf-8")


def test_a_live_script_runs_its_code(tmp_path):
    def paragraph(style, text):
        return (
            f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>'
            f"<w:r><w:t><![CDATA[{text}]]></w:t></w:r></w:p>"
        )

    body = paragraph("code", "x = 1;\ny = x < 2;") + paragraph("text", "Now x is doubled.")
    space = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    with zipfile.ZipFile(tmp_path / "lab.mlx", "w") as archive:
        archive.writestr(
            "matlab/document.xml",
            f'<w:document xmlns:w="{space}">{body}{paragraph("code", "x = 2 * x;")}</w:document>',
        )
    assert run(tmp_path / "lab.mlx") == {"x": 2, "y": True}


@pytest.mark.parametrize(
    "data, message",
    [
        (b"PK\x03\x04 broken", "as a live script"),
        (bytes(range(256)), "Invalid character"),
        (b" " * (_limits.SCRIPT_BYTES + 1), "larger than the limit"),
    ],
    ids=["zip", "binary", "huge"],
)
def test_what_is_no_script_is_refused(data, message, tmp_path):
    (path := tmp_path / "a.m").write_bytes(data)
    with pytest.raises(ScriptError, match=message):
        run(path)
