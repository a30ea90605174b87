"""From a specification to a filter object: designfilt, and lowpass and its kin."""
