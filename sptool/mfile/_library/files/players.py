"""Playing sound, which is skipped."""

from __future__ import annotations

from ..._runtime.display import Style, disp_lines
from ..._runtime.scope import Call, Method, Scope
from ..._runtime.values import Opaque, Struct, Value, as_matrix, as_number, as_text
from ..._syntax.source import ScriptError
from ..registry import BUILTINS, Result, choice, pairs, topic

builtin = topic("Files")
_SETTABLE = "SampleRate Tag UserData StartFcn StopFcn TimerFcn TimerPeriod".split()


class Player(Opaque):
    """It is at its end as soon as it has started, and calls no callback."""

    class_name = "audioplayer"

    def __init__(self, properties: Struct) -> None:
        self.properties = properties

    def field(self, name: str) -> Value:
        if name in ("play", "playblocking", "stop", "pause", "resume", "isplaying"):
            call = self.method(name) or BUILTINS[name].call
            return Method(name, lambda scope, more, count: call(scope, [self, *more], count))
        return self.properties[choice(name, *self.properties)]

    def set_field(self, name: str, value: Value) -> None:
        self.properties[choice(name, *_SETTABLE)] = value

    def lines(self) -> list[str]:
        return ["  audioplayer with properties:", "", *disp_lines(self.properties, Style())]

    def exported(self) -> object:
        return dict(self.properties)

    def method(self, name: str) -> Call | None:
        def get(scope: Scope, given: list[Value], count: int) -> list[Value]:
            return [self.field(as_text(given[1])) if given[1:] else dict(self.properties)]

        def set_(scope: Scope, given: list[Value], count: int) -> list[Value]:
            for option, value in pairs(given[1:]):
                self.set_field(option, value)
            return []

        return {"get": get, "set": set_, "pause": BUILTINS["stop"].call}.get(name)


@builtin()
def audioplayer(y: Value, fs: Value, bits: Value = 16.0, device: Value = -1.0) -> Result:
    """player = audioplayer(y, fs, bits, device): describes a sound for play, which skips it."""
    samples = as_matrix(y)
    length, channels = (samples.size, 1) if len(samples) == 1 else samples.shape
    numbers = as_number(fs), as_number(bits), channels, as_number(device), 1, length, 0.05
    names = "SampleRate BitsPerSample NumChannels DeviceID CurrentSample TotalSamples TimerPeriod"
    fixed = {"Tag": "", "Type": "audioplayer", "Running": "off"}
    return Player({**dict(zip(names.split(), map(float, numbers))), **fixed})


@builtin("sound soundsc wavplay play playblocking resume")
def _sound(y: Value, *more: Value, scope: Scope) -> None:
    """sound(y, fs), soundsc(y, fs), wavplay(y, fs), play(p), playblocking(p), resume(p): skipped.

    A warning says so once. To listen, save the signal with audiowrite.
    """
    scope.session.warn("sound is skipped. To listen, save the signal with audiowrite.", once=True)


@builtin()
def isplaying(player: Value) -> bool:
    """isplaying(player): false, since nothing is played."""
    if not isinstance(player, Player):
        raise ScriptError("Expected an audioplayer.")
    return False


@builtin()
def stop(player: Value) -> None:
    """stop(player): has no effect, since nothing is played."""
    isplaying(player)
