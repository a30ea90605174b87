"""Making, measuring and rearranging arrays."""

from compat_tests.builtins.inputs import EVERYTHING, each

CALLS = [*each("{}({})", "numel length", EVERYTHING), "[r, c] = size(mat)"]
