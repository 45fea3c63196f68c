"""NTC 4.2 and EN 1993: steel, and fatigue."""
