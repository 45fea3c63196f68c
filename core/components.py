"""The places of the components in a row of forces: N, VL, VT in kN, then T, ML, MT in kNm."""

N, VL, VT, T, ML, MT = range(6)
SHEARS, MOMENTS = slice(VL, VT + 1), slice(ML, MT + 1)
SHEARS_AND_TORQUE = slice(VL, T + 1)
BENDING = [N, ML, MT]
