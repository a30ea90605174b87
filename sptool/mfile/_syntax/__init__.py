"""From a file to a syntax tree. Nothing here knows how a script is run."""
