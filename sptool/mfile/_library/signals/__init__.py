"""What courses use of the signal and communications toolboxes beyond the flat module."""
