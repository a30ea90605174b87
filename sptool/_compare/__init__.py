"""Whether two runs agree. Nothing here knows which programs made them."""

from .values import TOLERANCE, Mismatch, mismatch
from .verdicts import Verdict

__all__ = ["TOLERANCE", "Mismatch", "Verdict", "mismatch"]
