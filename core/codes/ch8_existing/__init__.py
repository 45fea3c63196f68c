"""NTC chapter 8 and its Circolare: existing bridges."""
