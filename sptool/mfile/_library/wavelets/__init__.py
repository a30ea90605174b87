"""Wavelets in one dimension, on PyWavelets."""
