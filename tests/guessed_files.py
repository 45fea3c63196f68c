"""A wall that is strong across the bridge and weak along it, and a table whose axes decide its verdict."""

WALL = """
[concrete]
grade = "C30/37"
[steel]
grade = "B450C"
[[region]]
shape = "rectangle"
size_L = 0.8
size_T = 4.0
[[bars]]
rule = "face"
cover = 50
diameter = 20
pitch = 0.2
[stirrups]
diameter = 12
pitch = 0.2
"""
# It resists about 4600 kNm along L and 21000 kNm along T.
MIDAS = """Elem,Load,Part,Axial (kN),Shear-y (kN),Shear-z (kN),Torsion (kN*m),Moment-y (kN*m),Moment-z (kN*m)
3,SLU,I[1],-6000,0,200,0,9000,0
"""
