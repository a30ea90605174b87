"""Port a MATLAB script to Python, and prove the port by running both."""

from ._porting import port
from ._report import Finding, Report

__all__ = ["Finding", "Report", "port"]
