"""The partial and combination factors of road bridges: NTC Tab. 5.1.V (column A1) and Tab. 5.1.VI."""

# Where the weight adds to an effect, and where it relieves it.
ON_STRUCTURAL, ON_CARRIED = (1.35, 1.0), (1.5, 0.0)
IN_EQUILIBRIUM = (1.1, 0.9)  # on the structure: column EQU
ON_TRAFFIC, ON_WIND = 1.35, 1.5
WIND_PSI0, WIND_PSI1 = 0.6, 0.2
TEMPERATURE_PSI0 = 0.6
FOOTWAY_WHEEL_PSI1, AXLE_PSI1 = 0.40, 0.75
