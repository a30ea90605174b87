"""MATLAB's colormaps, each as a function of the number of colours."""

from collections.abc import Callable

import numpy as np

from .._calling.arguments import Array
from .canvas import COLOURS


def _gray(n: int) -> Array:
    return np.repeat(np.linspace(0, 1, n)[:, None], 3, axis=1)


def _hot(n: int) -> Array:
    third, k = max(3 * n // 8, 1), np.arange(1.0, n + 1)[:, None]
    return np.array((k - [0, third, 2 * third]) / [third, third, max(n - 2 * third, 1)]).clip(0, 1)


def _jet(n: int) -> Array:
    """Three trapezoids, each a quarter of the table after the last."""
    quarter = max(-(-n // 4), 1)
    green = -(-quarter // 2) - (n % 4 == 1) + (3 * quarter) / 2
    away = abs(np.arange(1.0, n + 1)[:, None] - (green + np.array([quarter, 0, -quarter])))
    return np.asarray(np.clip(1.5 - away / quarter, 0, 1))


def _hsv(n: int) -> Array:
    sixths = 6 * np.arange(n)[:, None] / max(n, 1)
    return np.asarray(np.clip(abs((sixths + [0, 4, 2]) % 6 - 3) - 1, 0, 1))


def _between(first: tuple[float, ...], last: tuple[float, ...]) -> Callable[[int], Array]:
    return lambda n: np.linspace(first, last, n)


def _repeating(rows: Array) -> Callable[[int], Array]:
    return lambda n: rows[np.arange(n) % len(rows)].astype(float)


def _of_matplotlib(name: str) -> Callable[[int], Array]:
    def table(n: int) -> Array:
        from matplotlib import colormaps

        return np.asarray(colormaps[name](np.linspace(0, 1, n))[:, :3])

    return table


TABLES: dict[str, Callable[[int], Array]] = {
    "gray": _gray,
    "hot": _hot,
    "jet": _jet,
    "hsv": _hsv,
    "cool": _between((0, 1, 1), (1, 0, 1)),
    "spring": _between((1, 0, 1), (1, 1, 0)),
    "summer": _between((0, 0.5, 0.4), (1, 1, 0.4)),
    "autumn": _between((1, 0, 0), (1, 1, 0)),
    "winter": _between((0, 0, 1), (0, 1, 0.5)),
    "white": _between((1, 1, 1), (1, 1, 1)),
    "bone": lambda n: (7 * _gray(n) + _hot(n)[:, ::-1]) / 8,
    "pink": lambda n: np.sqrt((2 * _gray(n) + _hot(n)) / 3),
    "copper": lambda n: np.minimum(_gray(n) * [1.25, 0.7812, 0.4975], 1),
    "lines": _repeating(np.array(COLOURS)),
    "flag": _repeating(np.array([[1, 0, 0], [1, 1, 1], [0, 0, 1], [0, 0, 0]])),
    "prism": _repeating(
        np.array([[1, 0, 0], [1, 0.5, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [2 / 3, 0, 1]])
    ),
    "turbo": _of_matplotlib("turbo"),
    "parula": _of_matplotlib("viridis"),
}
