"""A filter structure as difference equations, which are printed, counted and run as they stand."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..._forms.extended import EPS
from .._writing.notation import Style


class Tap(NamedTuple):
    signal: str
    delay: int = 0
    sign: int = 1


class Product(NamedTuple):
    """One multiplier, on one tap or on a sum of taps."""

    coefficient: float
    taps: tuple[Tap, ...]


class Node(NamedTuple):
    """signal[n] = a sum of products. The input is the signal "x", and the output "y"."""

    signal: str
    products: tuple[Product, ...]

    def sides(self, style: Style) -> tuple[str, list[str]]:
        """The left side, and the terms of the right one."""

        def sample(signal: str, delay: int) -> str:
            return style.symbol(signal) + (f"[n-{delay}]" if delay else "[n]")

        def summed(taps: tuple[Tap, ...]) -> str:
            text = " ".join(style.terms((sign, sample(name, delay)) for name, delay, sign in taps))
            return f"({text})" if len(taps) > 1 else text

        right = style.terms((coefficient, summed(taps)) for coefficient, taps in self.products)
        return sample(self.signal, 0), right


def times(coefficient: float, signal: str, delay: int = 0) -> Product:
    return Product(coefficient, (Tap(signal, delay),))


def delay_line(coefficients: Iterable[float], signal: str, first: int = 0) -> list[Product]:
    return [times(value, signal, delay) for delay, value in enumerate(coefficients, first)]


def feedback(a: Sequence[float], signal: str) -> list[Product]:
    return delay_line([-term for term in a[1:]], signal, 1)


def node(signal: str, *products: Product) -> Node:
    return Node(signal, tuple(product for product in products if product.coefficient))


def direct_form_1(b: Sequence[float], a: Sequence[float], x: str = "x", y: str = "y") -> Node:
    return node(y, *delay_line(b, x), *feedback(a, y))


def _taps(nodes: Sequence[Node]) -> list[Tap]:
    return [tap for each in nodes for product in each.products for tap in product.taps]


def is_one(coefficient: float) -> bool:
    return abs(coefficient - 1) <= 16 * EPS


def count_multipliers(nodes: Sequence[Node]) -> int:
    sizes = [abs(product.coefficient) for each in nodes for product in each.products]
    return sum(not is_one(size) for size in sizes)


def count_adders(nodes: Sequence[Node]) -> int:
    return sum(max(len(_taps([each])) - 1, 0) for each in nodes)


def count_delays(nodes: Sequence[Node]) -> int:
    """Each signal has one delay line, as long as its oldest tap needs."""
    lengths: dict[str, int] = {}
    for signal, delay, _ in _taps(nodes):
        lengths[signal] = max(lengths.get(signal, 0), delay)
    return sum(lengths.values())


def run(nodes: Sequence[Node], x: Iterable[complex]) -> list[complex]:
    """The output from rest: at each sample the equations are evaluated in their order."""
    lines: dict[str, list[complex]] = {name: [0.0] for name in ["x", *(n.signal for n in nodes)]}
    for signal, delay, _ in _taps(nodes):
        lines[signal] += [0.0] * (delay + 1 - len(lines[signal]))
    program = [
        (
            lines[signal],
            [
                (coefficient, [(lines[tap.signal], tap.delay, tap.sign) for tap in taps])
                for coefficient, taps in products
            ],
        )
        for signal, products in nodes
    ]
    delayed = [line for line in lines.values() if len(line) > 1]
    source, sink, output = lines["x"], lines["y"], []
    for sample in x:
        source[0] = sample
        for target, products in program:
            total: complex = 0.0
            for coefficient, taps in products:
                operand: complex = 0.0
                for line, delay, sign in taps:
                    operand += line[delay] if sign > 0 else -line[delay]
                total += coefficient * operand
            target[0] = total
        output.append(sink[0])
        for line in delayed:
            line.insert(0, 0.0)
            line.pop()
    return output
