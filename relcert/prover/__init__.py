"""Jobs, scheduling and budgets; and for each topic its queries, tactics and declarations."""
