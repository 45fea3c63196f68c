"""NTC chapter 6: foundations."""
