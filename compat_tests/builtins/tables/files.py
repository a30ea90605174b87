"""Text and binary files. Each side writes its own, in a folder of its own."""

from compat_tests.builtins.inputs import because, each

_FILES = {
    "n.txt": r"1 2.5 -3\n4e1 5 6\n",
    "l.txt": r"one\r\n\ntwo 2",
    "t.csv": r"t,x,name\n1,2.5,ab\n2,,c d\n3,-1e2,e\n",
    "h.csv": r"t,x\n1,2\n3,4\n",
    "p.txt": r"1|2|3\n4||6\n",
    "w.txt": r"a 1 2\nb 3 4\n",
}
SETUP = "".join(
    f"f = fopen('{x}', 'w'); fprintf(f, '{y}'); fclose(f);\n" for x, y in _FILES.items()
)
SETUP += "f = fopen('b.bin', 'w'); fwrite(f, [1:9, 200, 255, 64, 65]); fclose(f); mkdir('sub');"


def _read(name, *calls):
    return [f"f = fopen('{name}'); {x}" for x in calls]


def _written(*calls):
    after = "fclose(f); f = fopen('o.bin'); [n, bytes] = deal(n, fread(f))"
    return [f"f = fopen('o.bin', 'w'); n = {x}; {after}" for x in calls]


_SIZES = ["3", "Inf", "[2 2]", "[2 Inf]", "100"]
_PRECISIONS = "uint8 int8 int16 uint32 *int16 uint8=>single uint8=>char float32 short"
_SCAN = "c = textscan(f, '%f %f %s', 'Delimiter', ',', 'HeaderLines', 1"
CALLS = [
    *_read("b.bin", *each("[a, n] = fread(f, {}, '{}')", _SIZES, _PRECISIONS)),
    *_read("b.bin", *each("a = fread(f, {})", ["2, 'int16', 0, 'ieee-be'", "2, 'uint16', 'b'"])),
    *_read("b.bin", *each("a = fread(f, {})", ["3, 'uint8', 2", "4, '2*uint8', 3", "1, 'x'"])),
    *_read("b.bin", *each("fread(f, {}); a = [ftell(f), feof(f)]", ["3", "20", "2, 'int16', 1"])),
    *_read("b.bin", *each("s = fseek(f, {}); a = [s, ftell(f)]", ["2, 'bof'", "-1, 1", "99, 0"])),
    *_read("b.bin", "fread(f); frewind(f); a = [feof(f), fread(f, 1)]", "[a, n] = ferror(f)"),
    *_read("l.txt", "a = {fgetl(f), numel(fgetl(f)), fgetl(f), fgetl(f)}", "a = fread(f, '*char')"),
    *_read("l.txt", "a = {fgets(f), fgets(f), fgets(f, 2), ftell(f)}", "a = fscanf(f, '%c')"),
    *_read("n.txt", "fgetl(f); a = feof(f); fgetl(f); a = double([a, feof(f)])"),
    *_read("n.txt", *each("[a, n] = fscanf(f, {})", ["'%f'", "'%d'", "'%g', [3 Inf]", "'%f', 2"])),
    *_read("n.txt", "fgetl(f); a = [fscanf(f, '%f', 1), fread(f, 1), fscanf(f, '%d', 1)]"),
    *_read("n.txt", *each("c = textscan(f, {})", ["'%f %f %f'", "'%f %*f %d'", "'%s'", "'%f', 2"])),
    *_read("n.txt", "c = textscan(f, '%f %f %f', 'CollectOutput', true)"),
    *_read("t.csv", f"{_SCAN})", f"{_SCAN}, 'EmptyValue', -1)"),
    *each("textscan({})", ["'1,2;3,4', '%f,%f', 'Delimiter', ';'", "'a=1 b=2', '%[a-z]=%f'"]),
    *_written(*each("fwrite(f, {}, '{}')", "row mat chars i8", "uint8 int16 single double")),
    *_written("fwrite(f, [1 7e4], 'int16', 0, 'ieee-be')", "fwrite(f, 'ab')"),
    "f = fopen('o.bin', 'w+'); fwrite(f, 1:4); fseek(f, 1, -1); fwrite(f, 9); "
    "frewind(f); a = fread(f)",
    "[f, message] = fopen('none.txt')",
    "fileread('l.txt')",
    "[a, b, c] = textread('w.txt', '%s %f %f')",
    *each("importdata({})", ["'n.txt'", "'h.csv'", "'h.csv', ',', 1"]),
    "s = importdata('w.txt'); [a, b] = deal(s.data, s.rowheaders)",
    *each("dlmread({})", ["'p.txt', '|'", "'p.txt', '|', 1, 1", "'n.txt', ' ', [0 1 1 2]"]),
    "dlmread('h.csv', ',', 'A2:B2')",
    *each(
        "dlmwrite('o.txt', mat / 3{}); a = fileread('o.txt')",
        [", 'precision', 3", ", 'delimiter', '\\t', 'precision', '%.2f'"]
        + [", 'precision', 2, '-append', 'newline', 'pc'", ", ';', 1, 2, 'precision', 4"],
    ),
    *each("[a, b, c] = fileparts('{}')", "/a/b.c.wav d/e.m /f.x"),
    *each("{}({})", "isfile isfolder", ["'n.txt'", "'sub'", "'none'", "{'sub', 'n.txt'}"]),
    "d = dir('*.csv'); a = {size(d), d.name, d.bytes, d.isdir}",
    "d = dir('sub'); a = {d.name}",
    "copyfile('n.txt', 'sub'); a = fileread('sub/n.txt')",
    "ispc",
    "isunix",
    "ismac",
    "pathsep",
]
DIFFERENCES = because(
    "MATLAB gives a lone header line in textdata as it does in colheaders.",
    {
        x: f"s = {x}; s.textdata = s.colheaders; s = s"
        for x in each("importdata('h.csv'{})", ["", ", ',', 1"])
    },
)
