"""A safety barrier, the vehicle that strikes it, a parapet and a noise screen."""

from pierwright.core.language import N_
from pierwright.core.model.base import Model, entry


class ErrantVehicle(Model):
    caption = N_("Errant vehicle")

    mass: float = entry("Mass", unit="t", new=38.0, ge=0.5, le=100)
    speed: float = entry("Speed", 65.0, "km/h", ge=10, le=200)
    angle: float = entry("Angle of impact", 20.0, "°", ge=5, le=90)
    stopping_distance: float = entry(
        "Stopped within", unit="m", new=2.4, ge=0.1, le=10, hint="The travel of its centre square to the barrier"
    )


class Barrier(Model):
    caption = N_("Safety barrier")

    offset: float = entry("Post from the edge", unit="m", new=0.35, ge=0, le=8)
    plastic_modulus: float = entry("Post: Wpl", unit="cm³", new=104.2, ge=1, le=5000)
    yield_strength: float = entry("Post: fyk", unit="MPa", new=275.0, ge=150, le=700)
    overstrength: float = entry("Overstrength", 1.0, ge=1, le=2, hint="The yield strength to expect, over fyk")
    arm: float = entry("Arm of the force", unit="m", new=0.95, ge=0.1, le=3, hint="Above the foot of the post")
    height: float | None = entry(
        "Height of the barrier", None, "m", ge=0.3, le=5, hint="Above the road. If empty, at least 1.10 m"
    )
    factor: float = entry("Factor for the deck", 1.5, ge=1.5, le=5, hint="On the resistance of the post")
    tested_force: float | None = entry(
        "Force from tests", None, "kN", ge=1, le=5000, hint="On one post. It replaces the factored resistance"
    )
    base_width: float = entry("Base plate", 0.3, "m", ge=0.05, le=3, hint="Its length along the bridge")
    post_spacing: float = entry("Post spacing", 1.5, "m", ge=0.3, le=10)
    posts: int = entry("Posts that yield", 3, ge=1, le=20)


class Parapet(Model):
    caption = N_("Parapet")

    height: float = entry("Height", unit="m", new=1.1, ge=0.3, le=3, hint="Of the handrail above the footway")


class Screen(Model):
    caption = N_("Noise screen")

    height: float = entry("Height", unit="m", new=3.0, ge=0.1, le=12, hint="Above the kerb, at the free edge")
    pressure: float = entry(
        "Wind pressure", unit="kN/m²", new=1.5, gt=0, le=20, hint="Characteristic, with the force coefficient"
    )
