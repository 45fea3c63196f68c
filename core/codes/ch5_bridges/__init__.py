"""NTC chapter 5: road and railway bridges."""
