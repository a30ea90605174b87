"""One filter in its forms: roots, polynomials, sections, lattice, state space, residues."""
