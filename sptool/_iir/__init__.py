"""IIR design: orders, prototypes, band transformations, discretisation, the designers."""
