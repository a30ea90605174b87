"""Turning any failure into an error in the script's terms."""

from collections.abc import Iterable
from pathlib import Path

from ..._calling.errors import InternalError, Refusal, SptoolError
from .._syntax.source import ScriptError
from .values import Opaque, Value

_PACKAGE = Path(__file__).parents[2]
_OUT_OF_SCOPE = {
    "belongs to the Symbolic Math Toolbox": "sym syms subs pretty simplify collect expand numden "
    "vpa poly2sym sym2poly ztrans iztrans laplace ilaplace fourier ifourier solve dsolve symsum "
    "ezplot partfrac coeffs latex",
    "belongs to the Image Processing Toolbox": "imread imwrite imshow imnoise imresize imrotate "
    "imhist imfilter im2double im2bw rgb2gray histeq edge medfilt2 fspecial",
    "belongs to the object interfaces for filter design": "dsp dfilt fdesign design designfilt "
    "adaptfilt mfilt spectrum sigwin cascade",
    "designs its filter by an unpublished rule; use fir1 or ellip, and filtfilt": "lowpass "
    "highpass bandpass bandstop",
    "is an interactive tool": "fdatool filterDesigner sptool ginput uigetfile uicontrol "
    "keyboard menu inputdlg audiorecorder wvtool",
    "starts a process": "system dos unix perl python pyrun mex winopen",
    "deletes or moves files": "delete rmdir movefile recycle",
    "uses the network": "web webread webwrite websave urlread urlwrite ftp sendmail tcpclient",
    "needs a numeric class that sptool lacks": "fi sparse",
    "needs a class": "containers table timetable datetime categorical inputParser",
    "is a function of MATLAB's that sptool lacks": "audioinfo "
    "bodemag bohmanwin bsxfun cd contour corrcoef cov cpsd czt d2c dbode dcgain dct diary "
    "dir diric dlmwrite dlsim feedback fgetl firrcos fminbnd fminsearch fplot fread freqresp "
    "freqzplot fscanf fwrite fzero gaussdesign goertzel idct iircomb importdata inline integral "
    "invfreqs invfreqz linprog lsim margin maxflat mesh mfilename minreal movmean mscohere nyquist "
    "ode45 parzenwin plot3 plotyy polar polarplot poly2str prony quad rats rcosdesign readtable "
    "rectangle rectpuls regexp rlocus sgolayfilt smooth snr specgram ss sscanf stem3 stepfun "
    "strsplit surf svd textread textscan tfestimate tripuls type upfirdn xlsread xlswrite "
    "yulewalk yyaxis zgrid zpk",
}
UNSUPPORTED = {name: reason for reason, names in _OUT_OF_SCOPE.items() for name in names.split()}


def unknown_name(name: str, known: Iterable[str]) -> ScriptError:
    if name in UNSUPPORTED:
        return ScriptError(f"'{name}' is not supported: it {UNSUPPORTED[name]}.")
    from difflib import get_close_matches

    by_lower_case = {each.lower(): each for each in known}
    near = get_close_matches(name.lower(), by_lower_case, 1, 0.7)
    advice = f" Did you mean '{by_lower_case[near[0]]}'?" if near else ""
    return ScriptError(
        f"Unrecognized function or variable '{name}'.{advice}", "MATLAB:UndefinedFunction"
    )


def _internal(error: Exception, where: str) -> InternalError:
    import traceback

    frames = traceback.extract_tb(error.__traceback__)
    ours = [x for x in frames if _PACKAGE in Path(x.filename).parents] or frames
    place = f" in {Path(ours[-1].filename).name}, line {ours[-1].lineno}" if ours else ""
    return InternalError(
        f"{where}Internal error in sptool ({type(error).__name__}{place}). This is a bug of "
        "sptool's; please report it with the script."
    )


def as_script_error(error: Exception, where: str = "") -> ScriptError:
    """What a script may catch. Anything else is our bug, and is raised as an InternalError."""
    if isinstance(error, InternalError):
        raise error
    if isinstance(error, ScriptError):
        return error
    if isinstance(error, SptoolError | Refusal | Warning):
        return ScriptError(str(error))
    if isinstance(error, BrokenPipeError):  # the reader of the output has left, as `head` does
        raise Exit(0)
    if isinstance(error, MemoryError):
        return ScriptError("Out of memory.")
    if isinstance(error, RecursionError):
        return ScriptError("Calls or values are nested too deeply.")
    if isinstance(error, OSError):
        file = f" for '{error.filename}'" if error.filename else ""
        return ScriptError(f"{error.strerror or 'Input or output failed'}{file}.")
    raise _internal(error, where) from error


class Caught(Opaque):
    """What `catch` hands to the script."""

    class_name = "MException"

    def __init__(self, error: ScriptError) -> None:
        self.identifier, self.message, self.report = error.identifier, error.message, str(error)
        self.places = list(error._places)
        self.stack = {"file": error.file or "", "name": Path(error.file or "").stem}

    def again(self) -> ScriptError:
        error = ScriptError(self.message, self.identifier)
        error._places, error._placed = list(self.places), bool(self.places)
        return error

    def field(self, name: str) -> Value:
        if name == "stack" and self.places:
            return {**self.stack, "line": float(self.places[0][1].line)}
        return getattr(self, name) if name in ("identifier", "message") else super().field(name)

    def lines(self) -> list[str]:
        fields = [f"    identifier: '{self.identifier}'", f"       message: '{self.message}'"]
        return ["  MException with properties:", "", *fields]


class Exit(BaseException):
    """The script has called `exit` or `quit`. No `try` in it catches this."""

    def __init__(self, status: int) -> None:
        self.status = status
