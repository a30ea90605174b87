"""Frequency and time responses, properties of a filter, and filtering."""
