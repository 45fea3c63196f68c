"""How a section carries shear and torsion: as a graph of walls, or as a solid."""
