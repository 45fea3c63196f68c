"""Values that were typed and refused: where they belong, what they withhold, and how the window tells of them."""
