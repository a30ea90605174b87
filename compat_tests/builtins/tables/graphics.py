"""What the charts return without drawing."""

CALLS = [
    *(
        f"[n, c] = hist({x})"
        for x in (
            "row",
            "col, 3",
            "mat, 4",
            "gaps, [-1 0 2]",
            "[5 5], 3",
            "[0 1 2 4], 2",
            "[0.5 1.5 1.5], 0:2",
        )
    ),
    "[x, y] = stairs(row)",
    "[x, y] = stairs(mat)",
    "[x, y] = stairs([1 2 4], [5 6 7])",
    *(
        f"{name}({n})"
        for name in "gray hot jet hsv cool spring summer autumn winter white flag prism".split()
        for n in (0, 8, 13, 64)
    ),
    "peaks(4) + 0",
    "[x, y, z] = peaks([-1 0.5 2])",
    "peaks(mat, mat / 2) + 0",
    "[x, y, z] = cylinder([1 2 4], 5)",
    "[t, r] = rose([0.1 0.2 2 -1], 4); v = [t(:) r(:)]",
]
