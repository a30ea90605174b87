"""The figures that MATLAB draws when no output is asked for. Nothing here computes a response."""
