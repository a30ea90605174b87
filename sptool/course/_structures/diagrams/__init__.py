"""Block diagrams: `layouts` places the equations in a `graph`, and `painting` draws it."""
