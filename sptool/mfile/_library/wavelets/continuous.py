"""Wavelets as functions of time, and the continuous transform in its form with scales."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...._calling.arguments import Array
from ...._forms.convolution import convolved
from ..._runtime.scope import Scope
from ..._runtime.values import Value, as_reals, as_text, check_size
from ..._syntax.source import ScriptError
from ..numbers.readers import counted, decorate, library, positive, real_vector
from ..registry import Result, choice, topic
from .discrete import pywavelets, wavelet_of

builtin = topic("Wavelets")
_PLOTS = "plot", "lvl", "glb", "abslvl", "absglb"


def _any_wavelet(value: Value, scope: Scope) -> Any:
    name = as_text(value).lower().strip()
    if name in ("morl", "mexh", *(f"gaus{k}" for k in range(1, 9))):
        return pywavelets().ContinuousWavelet(name)
    return wavelet_of(value, scope)


def _sampled(name: Value, iterations: int, scope: Scope) -> tuple[Array, ...]:
    return tuple(map(np.asarray, _any_wavelet(name, scope).wavefun(iterations)))


@builtin()
def wavefun(name: Value, iterations: Value = 8.0, *, scope: Scope) -> Result:
    """[phi, psi, t] = wavefun(wavelet, n): samples of its functions, finer with n.

    A biorthogonal one gives both pairs, and 'morl', 'mexh' and 'gausN' only [psi, t].
    """
    return _sampled(name, counted(iterations, "The number of iterations", 1, 16), scope)


@builtin()
def centfrq(name: Value, *, scope: Scope) -> Result:
    """centfrq(wavelet): the frequency at which its spectrum is highest."""
    return float(pywavelets().central_frequency(_any_wavelet(name, scope)))


@builtin()
def scal2frq(scales: Value, name: Value, period: Value = 1.0, *, scope: Scope) -> Result:
    """scal2frq(scales, wavelet, period): the frequency that each scale stands for."""
    centre = as_reals(library(scope, "centfrq", name)[0]).item()
    return np.asarray(centre / (as_reals(scales) * positive(period, "The period")))


@builtin()
def cwt(x: Value, *options: Value, scope: Scope) -> Result:
    """cwt(x, scales, wavelet): the continuous transform, a row for each scale; 'plot' may follow.

    The newer forms without scales, such as cwt(x, fs), are lacking.
    """
    if len(options) not in (2, 3) or isinstance(options[0], str) or not isinstance(options[1], str):
        raise ScriptError("Only the form cwt(x, scales, wavelet) is supported.")
    signal, scales = real_vector(x, "x"), real_vector(options[0], "The scales")
    if scales.min() <= 0:
        raise ScriptError(f"The scales must be positive; got {scales.min():g}.")
    plot = options[2:] and choice(options[2], *_PLOTS)
    *functions, t = _sampled(options[1], 10, scope)
    step = t[1] - t[0]
    integral = np.cumsum(functions[min(len(functions), 2) - 1]) * step
    check_size(len(scales), len(signal) + scales.max() * (t[-1] - t[0]))
    rows = []
    for scale in scales:  # x is constant between samples, so differences of the integral weigh it
        places = np.arange(max(int(scale * (t[-1] - t[0])), 1) + 1) / (scale * step)
        weights = integral[places.clip(0, len(t) - 1).astype(int)]
        whole = -np.sqrt(scale) * np.diff(convolved(signal, weights[::-1]))
        rows.append(whole[(len(whole) - len(signal)) // 2 :][: len(signal)])
    C = np.array(rows)
    if plot:
        shown = C if plot in ("lvl", "glb") else abs(C)
        if not str(plot).endswith("glb"):  # each scale has the whole range of colours
            shown = shown - shown.min(1, keepdims=True)
            shown /= np.where(shown.any(1), shown.max(1), 1)[:, None]
        library(scope, "imagesc", np.arange(1.0, len(signal) + 1), scales, shown, count=0)
        decorate(scope, axis="xy", xlabel="Time (samples)", ylabel="Scale")
    return C
