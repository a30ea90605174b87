"""Sets and sorted rows."""

from compat_tests.builtins.inputs import LACKING, because, each

SETUP = """
p = [5 1 3 3 9]; q = [3 7 1]; P = [1 2; 3 4; 1 2; 0 9]; Q = [3 4; 5 5];
names = {'pear', 'fig', 'apple'}; more = {'fig', 'kiwi'};
"""
OPERATIONS = "union intersect setdiff setxor"

CALLS = [
    *each(
        "{}({})",
        OPERATIONS,
        ["p, q", "p', q'", "p, q, 'stable'", "P, Q, 'rows'", "P, Q", "names, more", "'abc', 'cd'"],
    ),
    *each("{}({})", "union setdiff", ["p, []", "[1 NaN], [NaN 2]", "names, 'fig'", "u8, 3"]),
    *each("[a, b, c] = {}([5 1 9], q); r = {{a, b(:), c(:)}}", "intersect setxor"),
    "[a, b] = setdiff([5 1 9], q); r = {a, b(:)}",
    *each("[a, b] = sortrows({})", ["P", "P, 2", "P, [1 -2]", "gaps", "['b1'; 'a2']", "names'"]),
    "sortrows(P, 3)",
    "sortrows({'b', 10; 'a', 9}, 2)",
    "[a, b, c] = union([5 1], q)",
    *each("issorted({})", ["p", "[1 1 2]", "[1 NaN]", "[3 2], 'descend'", "P, 'rows'", "[]"]),
    *each("nonzeros({})", "row mat cplx i8"),
    "uniquetol([1 2 1+1e-14 3])",
]
DIFFERENCES = because(
    LACKING,
    {
        "sortrows(P, 1, 'descend')": "sortrows(P, -1)",
        "issorted([1 1 2], 'strictascend')": "false",
        "[a, b] = maxk([p NaN], 3)": "[a, b] = deal([9 5 3], [5 1 3])",
        "mink(P, 2)": "[0 2; 1 2]",
        "ismembertol([0.1+0.2 1], [0.3 2])": "[true false]",
    },
)
