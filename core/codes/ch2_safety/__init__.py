"""NTC chapter 2: the life of a bridge and the combinations of its actions."""
