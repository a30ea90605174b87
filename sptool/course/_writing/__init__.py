"""Mathematics as plain text or as Markdown with LaTeX."""
