"""NTC chapter 7: design for earthquakes."""
