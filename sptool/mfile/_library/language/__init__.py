"""The workspace, dialects, errors, cells, structs and handles."""
