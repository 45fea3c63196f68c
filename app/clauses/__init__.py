"""The page that accounts for the clauses of the code."""
