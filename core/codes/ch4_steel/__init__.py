"""NTC 4.2 with its Circolare, and the Eurocodes to which they refer: steel girders, and fatigue."""
