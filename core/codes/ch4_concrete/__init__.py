"""NTC 4.1 and EN 1992-1-1: reinforced concrete."""
