"""What the window adds when asked for a viaduct or one of its parts: sound enough to be edited into the real one."""

from pierwright.core.language import tr
from pierwright.core.model.deck import Deck
from pierwright.core.model.foundation import CapBars, Foundation, Piles
from pierwright.core.model.jacket import Jacket, JacketedLength
from pierwright.core.model.paths import Path, part_at, with_part
from pierwright.core.model.pier import PierType
from pierwright.core.model.project import Project, Section
from pierwright.core.model.site import Earthquake, Hazard, RailTraffic, RoadTraffic
from pierwright.core.model.soil import SoilProfile
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.structure.editing import free_name, given_to_bare_piers

_PILE = 1.2


def _with_section(project: Project, section: Section) -> Project:
    """Under a name that no other has."""
    taken = [other.name for other in project.section]
    name = free_name(f"{section.name} ", taken, 2) if section.name in taken else section.name
    return project.edited(section=(*project.section, section.edited(name=name)))


def _shaft(diameter: float) -> Section:
    return Section.parse({
        "name": tr("Shaft"),
        "concrete": {"grade": "C32/40"},
        "steel": {"grade": "B450C"},
        "region": [{"shape": "circle", "diameter": diameter}],
        "bars": [{"rule": "face", "diameter": 30, "cover": 50, "pitch": 0.12, "layers": 2}],
        "stirrups": {"diameter": 18, "pitch": 0.10},
    })  # fmt: skip


def new_pier_type(section: str, number: int) -> PierType:
    """For simple spans, each fixed at its start."""
    bearings = [
        {"side": side, "x": x, "y": y, "kind": kind, "plate": 0.7}
        for side, x, kinds in (("back", -0.7, ("guided", "free")), ("ahead", 0.7, ("fixed", "guided-across")))
        for y, kind in zip((3.0, -3.0), kinds, strict=True)
    ]
    name = tr("Type {number}", number=number)
    return PierType.new(name=name, wind_coefficient=1.0, segment=[{"section": section}], bearing=bearings)


def with_new_viaduct(project: Project, railway: bool) -> Project:
    """Four simple spans on three round piers, with a section of their own."""
    project = _with_section(project, _shaft(3.4 if railway else 2.8))
    piers = [
        {"name": f"P{n}", "pier_type": "t1", "height": height, "span": 30.0} for n, height in ((1, 7), (2, 8), (3, 7))
    ]
    deck = Deck.new(name=tr("Deck"), **({"area": 9.0, "ballast_width": 8.5, "surface_height": 3.1} if railway else {}))
    viaduct = Viaduct.parse({
        **({"rail": RailTraffic.new()} if railway else {"road": RoadTraffic.new()}),
        "earthquake": Earthquake.new(SLV=Hazard.new()),
        "deck": [deck],
        "pier_type": [new_pier_type(project.section[-1].id, 1)],
        "support": [{"name": "A", "span": 30.0}, *piers, {"name": "B"}],
    })  # fmt: skip
    return project.edited(viaduct=viaduct)


def with_jacketed_lengths(project: Project, pier_type: Path, lengths: tuple[JacketedLength, ...]) -> Project:
    """With its first length, a shaft that has no jacket gets one on its lowest section."""
    kind: PierType = part_at(project, pier_type)
    shaft = [segment.section for segment in kind.segment]
    if lengths and not kind.jacket and not any(s.jacket for s in project.section if s.id in shaft):
        position = [section.id for section in project.section].index(shaft[-1])
        project = with_part(project, ("section", position, "jacket"), Jacket.new())
    return with_part(project, (*pier_type, "jacket"), lengths)


def _pile(diameter: float) -> Section:
    return Section.parse({
        "name": tr("Pile"),
        "concrete": {"grade": "C25/30"},
        "steel": {"grade": "B450C"},
        "member": {"kind": "pile"},
        "region": [{"shape": "circle", "diameter": diameter}],
        "bars": [{"rule": "face", "diameter": 28, "cover": 60, "pitch": 0.1}],
        "stirrups": {"diameter": 14, "pitch": 0.12},
    })  # fmt: skip


def with_new_foundation(project: Project, viaduct: Viaduct, on_piles: bool) -> Project:
    """Under every pier that has none, on the last soil profile or a new one. The piles fill the smallest cap."""
    soils = viaduct.soil_profile or (SoilProfile.new(id="g1", name=tr("Soil profile")),)
    piles = None
    if on_piles:
        project = _with_section(project, _pile(_PILE))
        grid: dict[str, float] = {}
        for axis in "LT":
            room = min((getattr(kind, f"cap_{axis}") for kind in viaduct.pier_type), default=8.0) - 2 * _PILE
            count = min(max(int(room / (3 * _PILE)), 0) + 1, 20)
            grid |= {f"count_{axis}": count, f"spacing_{axis}": round(max(room / max(count - 1, 1), 3 * _PILE), 2)}
        piles = Piles.new(length=42.0, grid=grid, cage=[{"section": project.section[-1].id}])
    name = f"{tr('Foundation')} {len(viaduct.foundation) + 1}"
    foundation = Foundation.new(name=name, soil=soils[-1].id, piles=piles, top_bars=CapBars.new())
    viaduct = viaduct.edited(soil_profile=soils, foundation=(*viaduct.foundation, foundation))
    return project.edited(viaduct=given_to_bare_piers(viaduct, "foundation"))
