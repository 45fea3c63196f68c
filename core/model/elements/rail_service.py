"""Railway service limits."""

from typing import ClassVar, Literal

from pierwright.core.language import N_
from pierwright.core.model.base import entry
from pierwright.core.model.elements.railway import INERTIA, STIFFNESS, RailwayElement


class RailService(RailwayElement):
    caption = N_("Railway service limits")
    slow = True
    references: ClassVar[dict[str, str]] = RailwayElement.references | {"passage": "deck_element"}

    kind: Literal["rail-service"] = "rail-service"
    plan_inertia: float | None = entry("Inertia, in plan", None, "m⁴", hint="If empty, that of each deck", **INERTIA)
    torsion: float | None = entry("Torsion constant J", None, "m⁴", hint="If empty, that of each deck", **INERTIA)
    weight: float | None = entry("Permanent load", None, "kN/m", ge=1, le=10_000, hint="If empty, that of each deck")
    foundation_T: float | None = entry(
        "Foundation KT", None, "kN/m", hint="At the top of a support whose foundation gives no stiffness", **STIFFNESS
    )
    ballasted: bool = entry(
        "Ballasted track", True, hint="A steel deck takes β on Φ if this is cleared, or if it has no ballast width"
    )
    deflection_ratio: float = entry("Least L / δ", 600.0, ge=600, le=10_000, hint="Raise it for the comfort of travel")
    end_rotation: float | None = entry(
        "End rotation limit", None, "mrad", gt=0, le=50, hint="At an abutment. If empty, 6.5 for one track, else 3.5"
    )
    joint_rotation: float | None = entry(
        "Joint rotation limit", None, "mrad", gt=0, le=50, hint="Of two decks. If empty, 10 for one track, else 5"
    )
    track_twist: float = entry("Twist of the track", 0.0, "mm", ge=0, le=20, hint="On 3 m, in a transition curve")
    passage: str | None = entry("Dynamic analysis", None, hint="The element of passing trains, where one is needed")
