"""Hand methods that MATLAB has no function for."""
