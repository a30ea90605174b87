"""Data and sound files."""
