"""Pieces of Python: expressions that know their kind, and how lines are laid out."""
