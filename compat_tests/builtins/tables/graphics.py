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
]
