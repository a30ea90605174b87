"""What a script prints. The layouts follow the output in MATLAB's documentation."""

import pytest

from sptool.mfile import evaluate

SHOWN = {
    "5": "     5",
    "-3": "    -3",
    "1234": "        1234",
    "pi": "    3.1416",
    "1234.5": "   1.2345e+03",
    "1e-5": "   1.0000e-05",
    "[1 NaN Inf]": "     1   NaN   Inf",
    "[1.5 0; -3 4]": "    1.5000         0\n   -3.0000    4.0000",
    "[1 2] * 1000.5": "   1.0e+03 *\n\n    1.0005    2.0010",
    "[1 2] / 1e4": "   1.0e-03 *\n\n    0.1000    0.2000",
    "[1+2i 3]": "   1.0000 + 2.0000i   3.0000 + 0.0000i",
    "(1:8) / 2": "  Columns 1 through 7\n\n"
    "    0.5000    1.0000    1.5000    2.0000    2.5000    3.0000    3.5000\n\n"
    "  Column 8\n\n    4.0000",
    "[]": "     []",
    "'abc'": "    'abc'",
    '"abc"': '    "abc"',
    "int8(5)": "  int8\n\n   5",
    "uint8([1 20 255])": "  1×3 uint8 row vector\n\n     1    20   255",
    "int16([1 2; 3 4])": "  2×2 int16 matrix\n\n   1   2\n   3   4",
    "int64(Inf)": "  int64\n\n   9223372036854775807",
    "single([pi; 1])": "  2×1 single column vector\n\n    3.1416\n    1.0000",
    "zeros(0, 3, 2)": "  0×3×2 empty double array",
    "int8(zeros(0, 0))": "  0×0 empty int8 matrix",
    "''": "  0×0 empty char array",
    "['ab'; 'cd']": "  2×2 char array\n\n    'ab'\n    'cd'",
    "struct()": "  struct with no fields.",
    "struct('a', {})": "  0×0 empty struct array with fields:\n\n    a",
    "{int8(1), ones(2, 2, 2)}": "  1×2 cell array\n\n    {[1]}    {2×2×2 double}",
    "struct('c', {{1, 'a'}})": "  struct with fields:\n\n    c: {[1]  'a'}",
    "true": "  logical\n\n   1",
    "[true false]": "  1×2 logical array\n\n   1   0",
    "@(x) x + 1": "  function_handle with value:\n\n    @(x)x+1",
    "{1, 'a'; [], 'abc'}": "  2×2 cell array\n\n"
    "    {[       1]}    {'a'  }\n    {0×0 double}    {'abc'}",
    "struct('n', 4, 'kind', 'low')": "  struct with fields:\n\n       n: 4\n    kind: 'low'",
}


@pytest.mark.parametrize("code", SHOWN)
def test_a_value_without_a_semicolon(code, capsys):
    evaluate(f"x = {code}")
    assert capsys.readouterr().out == f"\nx =\n\n{SHOWN[code]}\n\n"


PRINTED = {
    "format long; disp(pi)": "   3.141592653589793\n",
    "format long; disp(100 * pi)": "     3.141592653589793e+02\n",
    "format long; disp([1.5 2.25])": "   1.500000000000000   2.250000000000000\n",
    "format long; disp(single(pi))": "   3.1415927\n",
    "x = reshape(1:2, 1, 1, 2)": "\nx(:,:,1) =\n\n     1\n\n\nx(:,:,2) =\n\n     2\n\n",
    "format compact; x = char(reshape(97:98, 1, 1, 2))": "  1×1×2 char array\n"
    "x(:,:,1) =\n    'a'\nx(:,:,2) =\n    'b'\n",
    "format compact; disp(int8(reshape(1:4, 1, 1, 2, 2)))": "(:,:,1,1) =\n   1\n(:,:,2,1) =\n   2\n"
    "(:,:,1,2) =\n   3\n(:,:,2,2) =\n   4\n",
    "format compact; a = 1; b = a; display(a); display(a + 1)": "a =\n     1\n     2\n",
    "format long g; disp(pi)": "          3.14159265358979\n",
    "format short g; disp([1e-9 25])": "        1e-09           25\n",
    "format short e; disp(pi)": "   3.1416e+00\n",
    "format long; format; disp(pi)": "    3.1416\n",
    "format compact; x = 1": "x =\n     1\n",
    "format compact; [r, c] = size(1:2)": "r =\n     1\nc =\n     2\n",
    "format compact; 1 + 1, y = 3; y": "ans =\n     2\ny =\n     3\n",
    "printsys([1 2], [1 0 3])": "\nnum/den = \n\n   s + 2\n  -------\n  s^2 + 3\n",
    "disp([]); disp('a'); disp(\"b\")": "a\nb\n",
    r"fprintf('%d %d\n', [1 2; 3 4])": "1 3\n2 4\n",
    r"fprintf('%d\n', 1.5)": "1.500000e+00\n",
    r"fprintf('a%sb\n', [])": "ab\n",
    r"fprintf(1, '%*.*f|%g|%s\n', 6, 2, pi, Inf, 65)": "  3.14|Inf|A\n",
    "fprintf('%s %s', 'hello')": "hello ",
    "disp(num2str([1.5 2.25]))": "1.5        2.25\n",
    "disp(num2str(123456.789))": "123456.789\n",
}


@pytest.mark.parametrize("code", PRINTED)
def test_printing(code, capsys):
    evaluate(code)
    assert capsys.readouterr().out == PRINTED[code]
