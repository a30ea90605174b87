"""The types of the public functions' parameters, which say in an editor what may be passed.

They promise nothing: a script can pass anything, so every argument still goes through a reader.
"""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

Array: TypeAlias = np.ndarray[Any, np.dtype[Any]]

Scalar: TypeAlias = float | np.integer[Any] | np.floating[Any] | Array  # an array of one entry
Order: TypeAlias = Scalar  # whole, though it may be written 4.0; also a length or a count
Frequency: TypeAlias = Scalar
Decibels: TypeAlias = Scalar
Switch: TypeAlias = bool | np.bool_ | Scalar  # true or false, 1 or 0

Vector: TypeAlias = complex | np.number[Any] | Sequence[Any] | Array  # a number, row or column
Frequencies: TypeAlias = Scalar | Sequence[float]  # one edge or several
Matrix: TypeAlias = Vector  # an array, or a list of rows
Signal: TypeAlias = Vector  # of any number of dimensions

Flag: TypeAlias = str  # in any case, or an unambiguous prefix
Option: TypeAlias = Vector | Flag | None  # at a place whose meaning depends on the call form
