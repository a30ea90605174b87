"""Loops that run often are written as Python source, in which single numbers cost little.

The variables stay in their scope. Beside them the code holds what it needs of each in locals, such
as its number or a reader of its elements, and None where the value is of another kind. So whatever
does not fit raises, before anything has changed, and that one statement runs in the general way,
which also words every error. Only names and numbers of the script reach the source, never a text.
"""
