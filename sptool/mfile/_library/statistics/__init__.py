"""Statistics: summaries, counts, distributions, moving windows and the cleaning of data."""
