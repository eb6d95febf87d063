"""Upper bounds on the orders of large finite groups, by chains of stabilisers with proved relations."""
