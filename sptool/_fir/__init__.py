"""FIR design: windows, the window method, least squares, equiripple, orders."""
