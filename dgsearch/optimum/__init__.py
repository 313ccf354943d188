"""How far a walk is from the optimum: lower bounds, exact search and local search."""
