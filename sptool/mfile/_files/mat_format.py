"""The codes of a .mat file of versions 5 to 7, from MathWorks' manual "MAT-File Format".

A file is a header and a run of elements, each a type, a length and data. A variable is a MATRIX
element, perhaps inside a COMPRESSED one, and holds elements for its flags, size, name and contents.

SciPy is not used for these files. Its reader gives either the type that numbers are stored in (a
logical in a cell is then a uint8) or their class without the imaginary part, and can crash the
process on a damaged or deeply nested file. Nor can it append and leave the other variables alone.
"""

HEADER = 128
SUBSYSTEM = slice(116, 124)  # where the element with the data of MATLAB's objects starts
BYTE_ORDERS = {b"IM": "<", b"MI": ">"}

INT8, MATRIX, COMPRESSED, UTF8, UTF16 = 1, 14, 15, 16, 17
STORAGE = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8"}
STORAGE |= {13: "u8", UTF8: "u1", UTF16: "u2", 18: "u4"}

CELL, STRUCT, CHAR, SPARSE, OPAQUE = 1, 2, 4, 5, 17
CLASSES = dict(enumerate(["f8", "f4", "i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8"], 6))
IS_COMPLEX, IS_LOGICAL = 0x800, 0x200
