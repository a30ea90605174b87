"""Signals rather than filters: waveforms, rate changes, spectra, correlation and peaks."""
