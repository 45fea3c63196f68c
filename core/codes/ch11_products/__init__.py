"""NTC chapter 11: bearings and antiseismic devices."""
