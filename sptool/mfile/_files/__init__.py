"""Writing files safely, and variables to and from .mat files."""

from .drafts import replacing
from .mat_reading import is_mat_file, load_variables
from .mat_writing import save_variables

__all__ = ["is_mat_file", "load_variables", "replacing", "save_variables"]
