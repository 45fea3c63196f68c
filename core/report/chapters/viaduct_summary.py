"""The viaduct's part of the summary. What many piers have in common is said once."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from pierwright.core.checks.piers.viaduct import ViaductResult
from pierwright.core.checks.records import CheckRecord, Verdict, factor_text
from pierwright.core.codes.ch3_actions.earthquake import LEAST_AG_FOR_VERTICAL
from pierwright.core.language import N_, tr
from pierwright.core.model.antiseismic import Rubber
from pierwright.core.model.forces import SERVICE_STATES, LimitState
from pierwright.core.report.chapters.pier_groups import names_text, worst_in_viaduct
from pierwright.core.report.document import Block, Paragraph, TableBlock
from pierwright.core.report.pier_tables import piers_table
from pierwright.core.report.section_tables import records_table

_SCOPE = N_(
    "This report checks the shafts of the piers, with second-order effects and, where they dissipate, capacity design "
    "and the detailing of the hinge. The piers are checked for the earthquake at SLV only."
)
_SCOPE_OF_EXISTING = N_(
    "This report assesses the shafts of the piers of an existing bridge. They are checked for the earthquake at SLV "
    "only, and decay counts only as far as the sections and strengths that were entered allow for it."
)
_OUT_OF_SCOPE = N_(
    "It does not cover the head as a beam, the accidental eccentricity of the mass, buoyancy of the piers, fatigue "
    "in them, end stops, or the hooks, laps and anchorage of bars."
)
_ALSO_OUT_OF_SCOPE = N_(
    "Nor are the piers checked for skew, the spatial variability of the ground motion, wind along the deck, the "
    "dynamic response to wind or pedestrians, debris, vessel impact, vehicles striking the barriers, earth pressure, "
    "temperature and shrinkage within them, prestress or construction stages, or between the levels that are listed."
)
_BEYOND_FOUNDATIONS = N_(
    "For the foundations it does not cover kinematic bending, downdrag, lateral spreading, the assessment of "
    "liquefaction, consolidation, slope stability, the failure of a group as a block, the seismic details of piles at "
    "deep layer contacts, or the least steel, service stresses and cracks of the cap."
)
_BEYOND_RAILWAYS = N_(
    "The forces of track-structure interaction, the dynamic response to trains and the load on the walkways are not "
    "applied to the piers."
)
_BEYOND_DEVICES = N_(
    "For the antiseismic devices it does not cover the scatter, ageing and temperature of their properties, or the "
    "factor of 1.5 on their anchors and other parts that must stay elastic (NTC 7.10.6.2.1)."
)
_BEYOND_RUBBER = N_(
    "The maker must confirm that the rubber isolators may be taken as linear (NTC 7.10.5.2 a and c), and that they are "
    "at least 800 times as stiff vertically as horizontally. Tension in the rubber is not checked."
)
_BEYOND_PADS = N_("The force that a pad takes as it follows the travel is not applied to the pier, only friction.")
_NO_VERTICAL = N_("The vertical component of the earthquake was turned off, although ag is at least 0.15 g.")
_TIGHT_CURVES = N_("NTC 7.9.2.1 limits q to 1.5 on very tight curves and gives no radius. That limit is not applied.")
_MODES_LEFT_OUT = N_("The missing mass is not added, and a mode with over 5 % of the mass may have been left out.")


def outcomes(result: ViaductResult) -> Iterator[Block]:
    if not result.records:
        return
    verdicts = [result.verdict_at(position) for position in result.records]
    counts = "; ".join(f"{verdict.label}: {verdicts.count(verdict)}" for verdict in Verdict)
    yield Paragraph(f"{tr('Piers')} – {counts}.", strong=True)
    if Verdict.NOT_CHECKED in verdicts:
        yield Paragraph(tr("A pier is “not checked” if any one of its checks could not be made; cs is for the others."))
    keys = ("pier", "type", "height_m", "check", "combination", "cs", "verdict")
    yield TableBlock(piers_table(result).with_columns(keys))


def governing(result: ViaductResult) -> Iterator[Block]:
    if records := worst_in_viaduct(result):
        keys = ("check", "element", "level", "combination", "demand", "capacity", "unit", "cs", "verdict")
        table = replace(records_table(records).with_columns(keys), title=tr("Each check where it is least safe"))
        yield TableBlock(table)


def _by_reason(result: ViaductResult, verdict: Verdict) -> dict[tuple[str, str], list[tuple[int, CheckRecord]]]:
    found = defaultdict(list)
    for position, records in result.records.items():
        for record in records:
            if record.verdict is verdict:
                label = f"{record.check.label} ({record.level.label})" if record.level else record.check.label
                found[label, record.reason].append((position, record))
    return found


def failures(result: ViaductResult) -> Iterator[str]:
    for (label, reason), found in _by_reason(result, Verdict.FAIL).items():
        by_factor = defaultdict(list)
        for position, record in found:
            by_factor[factor_text(record.cs)].append(position)
        places = "; ".join(f"{names_text(result.viaduct, at)}: cs = {cs}" for cs, at in by_factor.items())
        yield f"{label} – {places}. {reason}".strip()


def omissions(result: ViaductResult) -> Iterator[str]:
    viaduct = result.viaduct
    for (label, reason), found in _by_reason(result, Verdict.NOT_CHECKED).items():
        yield f"{label} – {names_text(viaduct, (position for position, _ in found))}: {reason}"
    lacking = defaultdict(list)
    for position, pier in result.piers.items():
        present = set(pier.forces.matrix.limit_states)
        if missing := [state.label for state in (LimitState.ULS, *SERVICE_STATES) if state not in present]:
            lacking[", ".join(missing)].append(position)
    for states, positions in lacking.items():
        text = tr("{name}: no combinations were given for {states}", name=names_text(viaduct, positions), states=states)
        yield text.rstrip(".") + "."
    if bare := [n for n, support in enumerate(viaduct.support) if support.pier_type is None]:
        yield tr("Abutments and other supports without a pier type: {names}.", names=names_text(viaduct, bare))
    for field, text in (
        ("foundation", N_("No foundation is defined for {names}.")),
        ("devices", N_("No bearing or joint capacities are given for {names}.")),
    ):
        if lacking_it := [n for n in result.layout.piers if getattr(viaduct.support[n], field) is None]:
            yield tr(text, names=names_text(viaduct, lacking_it))
    yield f"{tr(_SCOPE_OF_EXISTING if viaduct.existing else _SCOPE)} {tr(_OUT_OF_SCOPE)}"
    yield tr(_ALSO_OUT_OF_SCOPE)
    if any(kind.column for kind in viaduct.pier_type):
        yield tr("The tie beams of the bents and the joints of their columns are not checked.")
    if result.foundations:
        yield tr(_BEYOND_FOUNDATIONS)
    yield from (tr(text) for text, applies in _further_omissions(result).items() if applies)


def _further_omissions(result: ViaductResult) -> dict[str, bool]:
    viaduct, mounted = result.viaduct, [row.device for rows in result.layout.rows for row in rows]
    shaken = [seismic for pier in result.piers.values() if (seismic := pier.forces.seismic)]
    curved = any(support.radius for support in viaduct.support[:-1])
    frame, settings = result.frame, viaduct.frame_settings
    truncated = (
        frame and settings and not (settings.missing_mass or result.study) and min(frame.mass_reached[:2]) < 0.95
    )
    return {
        N_("The deck is not checked."): not result.project.deck_element,
        _BEYOND_RAILWAYS: bool(viaduct.rail),
        _BEYOND_DEVICES: bool(mounted),
        _BEYOND_RUBBER: any(isinstance(device, Rubber) for device in mounted),
        _BEYOND_PADS: any(each.pad and not each.pad.sliding_surface for each in viaduct.devices),
        _NO_VERTICAL: any(not s.site.vertical and s.spectrum.hazard.ag >= LEAST_AG_FOR_VERTICAL for s in shaken),
        _TIGHT_CURVES: curved and any(found.q > 1.5 for s in shaken for found in s.directions),
        _MODES_LEFT_OUT: bool(truncated),
    }
