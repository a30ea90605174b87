"""Running a syntax tree: values, operators, indexing, calls and display."""
