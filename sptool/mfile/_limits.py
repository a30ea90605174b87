"""Every limit of the script runner. docs/scripts.md lists them."""

SCRIPT_BYTES = 16 * 2**20
DATA_BYTES = 1024 * 2**20
NESTING = 200  # of brackets and blocks
CHAIN = 2000  # operators in a row, in one expression
RECURSION = 500  # MATLAB's own default
ELEMENTS = 2**27  # in one array; 1 GB of doubles
DIMENSIONS = 32  # of one array; the most that NumPy 1 has
TEXT = 2**24  # characters in one formatted field
SHOWN = 10**6  # elements from which a live script displays only an array's corner
SUBPLOTS = 400
LOST_FIGURES = 200  # that were closed or replaced, and are kept to be saved
