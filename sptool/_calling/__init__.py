"""How a MATLAB call is read: output count, arguments, flags, errors and limits."""
