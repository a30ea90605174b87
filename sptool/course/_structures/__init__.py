"""`realize`: a filter as equations in a chosen form, and their block diagram."""
