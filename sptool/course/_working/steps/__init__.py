"""The steps of a worked design. `iir` and `window_method` put them in order."""
