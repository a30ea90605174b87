"""`solve`: a design from its specification, worked on a sheet."""
