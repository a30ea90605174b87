"""sptool, SciPy and Octave side by side: `python -m compat_tests.benchmark`."""
