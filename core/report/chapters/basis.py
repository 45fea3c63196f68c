"""The codes, conventions and assumptions, and the materials."""

from collections.abc import Iterator

import numpy as np

from pierwright.core.checks.project import ProjectResult
from pierwright.core.codes.ch4_concrete.materials import concrete_values, steel_values
from pierwright.core.language import N_, tr
from pierwright.core.model.materials import Concrete, Steel
from pierwright.core.model.settings import CrackMethod, Edition
from pierwright.core.model.viaduct import Viaduct
from pierwright.core.report.chapters.clauses import own_methods
from pierwright.core.report.chapters.frame import imported_text
from pierwright.core.report.chapters.inputs import described_sections
from pierwright.core.report.descriptions import concrete_text, steel_text
from pierwright.core.report.document import Block, Bullets, Heading, Paragraph, TableBlock
from pierwright.core.report.table import Column, Table
from pierwright.core.section.laws import unconfined_curve
from pierwright.core.version import VERSION

_DOCUMENTS = {
    Edition.NTC2018: [
        "D.M. 17/01/2018, Aggiornamento delle «Norme tecniche per le costruzioni» (NTC 2018).",
        "Circolare 21/01/2019, n. 7 C.S.LL.PP.",
    ],
    Edition.NTC2008: [
        "D.M. 14/01/2008, Nuove norme tecniche per le costruzioni (NTC 2008).",
        "Circolare 02/02/2009, n. 617 C.S.LL.PP.",
    ],
    Edition.EC2: [N_("EN 1992-1-1:2004, with its recommended values.")],
}
_CONVENTIONS = (
    N_(
        "The x axis (L) runs along the bridge and the y axis (T) across it. Forces act at the centroid of the concrete."
    ),
    N_("N and the stresses are negative in compression. ML > 0 compresses the +x side and MT > 0 the +y side."),
    N_("The safety factor cs is capacity over demand. A check is satisfied when cs ≥ 1."),
    N_(
        "Bending has two factors: MRd / MEd at constant N along the acting moment, and the factor λ on N, ML and MT "
        "together that reaches the resistance domain."
    ),
)
_ASSUMPTIONS = (
    N_("Sections stay plane, bond is perfect, concrete carries no tension, and bars do not displace concrete."),
    N_("Stresses are integrated along the boundary of the section, without a mesh. Arcs keep their true area."),
    N_(
        "Shear and torsion follow the truss with variable strut angle. In a thin-walled section each wall takes its "
        "elastic flow about the shear centre, with the stirrups that run along it, "
        "anchored past the corners of the cells."
    ),
    N_("Crack widths are worked out at each bar of every stretched face, and the widest governs."),
    N_("Service stresses are those of the cracked section with linear materials and the modular ratio n."),
)
_OTHER_DOCUMENTS = N_(
    "Where these give no rule for a pier: CNR-DT 207 and EN 1991-1-4 (wind), EN 1991-1-5 (temperature), "
    "EN 1991-1-6 (river current), EN 1992-1-1 (local pressure)."
)
_CANTILEVER = N_(
    "Each pier is a cantilever on its pile cap, which is fixed unless the piles are stated to be flexible. Heights z "
    "are measured from the top of the cap. Its forces are N, the shears VL and VT, the torque T, and the moments ML "
    "and MT."
)
_STANDING_ALONE = N_(
    "Under static actions each pier stands alone: a shaft as a cantilever, a bent as a frame. Heights z are measured "
    "from the top of its pile cap. Its forces are N, the shears VL and VT, the torque T, and the moments ML and MT."
)
_OSCILLATOR = N_(
    "The earthquake is applied at SLV to a single oscillator in each direction, uncracked and cracked; the "
    "greater force is used. The conditions for this method are among the checks."
)
_FRAME = N_(
    "The earthquake is applied at SLV to a linear 3D frame of the whole viaduct, by response spectrum. The modes are "
    "combined by CQC, and the directions by 100/30/30 with every sign. The mass that they move is among the checks."
)
_HISTORY = N_(
    "The earthquake is applied to a 3D frame of the whole viaduct as groups of accelerograms. The results of the "
    "response spectrum are given for comparison only."
)
_EXISTING = N_(
    "The bridge is an existing one (NTC chapter 8, Circolare C8.8): under the earthquake the shafts are assessed for "
    "ductile and brittle mechanisms, without the capacity design and the detailing rules of a new bridge."
)
_VIADUCT_MODEL = (
    N_("The forces of the deck on a bearing are FX along +L, FY along +T, and FZ positive downwards."),
    N_(
        "Generated traffic is placed on the influence lines of each pier. Vertical forces are shared among the "
        "bearings by Courbon's rule, and horizontal ones equally among the bearings that hold them."
    ),
    N_("The section is checked at the top and at the foot of each segment of the shaft, for every combination."),
)


def codes_and_method(whole: ProjectResult) -> Iterator[Block]:
    project = whole.project
    documents = list(map(tr, _DOCUMENTS[project.code.edition]))
    if project.code.rfi_limits:
        documents.append("RFI, Manuale di progettazione delle opere civili, parte II, sezione 2.")
    if any(section.service.crack_method is CrackMethod.DM1996 for section in project.section):
        documents.append("D.M. 09/01/1996; Circolare 15/10/1996, n. 252.")
    if project.viaduct:
        documents += _DOCUMENTS[Edition.NTC2018] if project.code.edition is Edition.EC2 else []
        documents.append(tr(_OTHER_DOCUMENTS))
    if project.deck_element:
        documents.append(tr("For the deck elements, the documents that each of their checks cites."))
    yield Heading(2, tr("Reference documents"))
    yield Bullets(documents)
    yield Heading(2, tr("Axes, signs and safety factors"))
    yield Bullets(list(map(tr, _CONVENTIONS)))
    yield Heading(2, tr("Assumptions"))
    yield Bullets(list(map(tr, _ASSUMPTIONS)))
    if project.viaduct:
        yield Heading(2, tr("Model of the viaduct"))
        yield Bullets(_viaduct_model(project.viaduct))
    yield from own_methods(whole)
    yield Paragraph(tr("The calculations were made with Pierwright {version}.", version=VERSION))


def _viaduct_model(viaduct: Viaduct) -> list[str]:
    first, earthquake = (_STANDING_ALONE, _FRAME) if viaduct.frame else (_CANTILEVER, _OSCILLATOR)
    first, earthquake = (_STANDING_ALONE, _HISTORY) if viaduct.history else (first, earthquake)
    lines = list(map(tr, (first, *_VIADUCT_MODEL, earthquake)))
    if viaduct.spectrum_result:
        lines.append(imported_text(viaduct))
    return [*lines, tr(_EXISTING)] if viaduct.existing else lines


def materials(whole: ProjectResult) -> Iterator[Block]:
    concretes: dict[Concrete, dict[str, None]] = {}
    steels: dict[Steel, dict[str, None]] = {}
    for name, built in described_sections(whole):
        section = built.section
        for concrete in [region.concrete or section.concrete for region in section.region] or [section.concrete]:
            concretes.setdefault(concrete, {})[name] = None
        for part in (*section.bars, *filter(None, [(built.bare or built).stirrups, built.stirrups])):
            steels.setdefault(part.steel or section.steel, {})[name] = None
    if not concretes:
        return
    yield Paragraph(tr("The design strengths are fcd = αcc fck / (γc FC) and fyd = fyk / (γs FC)."))
    yield TableBlock(_concrete_table(concretes, whole.project.code.edition))
    yield TableBlock(_steel_table(steels, whole.project.code.edition))


def _numbers(rows: list[list[float]], *columns: tuple[str, str, int]) -> list[Column]:
    values = np.array(rows, dtype=float).reshape(-1, len(columns)).T
    return [
        Column(name, name, column, unit, decimals)
        for (name, unit, decimals), column in zip(columns, values, strict=True)
    ]


def _concrete_table(concretes: dict[Concrete, dict[str, None]], edition: Edition) -> Table:
    rows = []
    for concrete in concretes:
        v = concrete_values(concrete, edition)
        limit = 1000 * unconfined_curve(v, edition).ultimate_strain
        rows.append([v.fck, v.gamma_c, v.alpha_cc, concrete.confidence_factor, v.fcd, v.fctm, v.Ecm, limit])
    columns = [
        Column("material", N_("Material"), [concrete_text(concrete) for concrete in concretes]),
        Column("sections", N_("Sections"), [", ".join(users) for users in concretes.values()]),
        Column("law", N_("Law"), [concrete.law for concrete in concretes]),
        *_numbers(
            rows,
            ("fck", "MPa", 1),
            ("γc", "", 2),
            ("αcc", "", 2),
            ("FC", "", 2),
            ("fcd", "MPa", 2),
            ("fctm", "MPa", 2),
            ("Ecm", "MPa", 0),
            ("εcu", "‰", 2),
        ),
    ]
    return Table("concrete", tr("Concrete"), columns)


def _steel_table(steels: dict[Steel, dict[str, None]], edition: Edition) -> Table:
    rows = []
    for steel in steels:
        v = steel_values(steel, edition)
        rows.append([v.fyk, v.gamma_s, steel.confidence_factor, v.fyd, v.hardening_ratio, v.Es, 1000 * v.eps_ud])
    columns = [
        Column("material", N_("Material"), [steel_text(steel) for steel in steels]),
        Column("sections", N_("Sections"), [", ".join(users) for users in steels.values()]),
        Column("law", N_("Law"), [steel.law for steel in steels]),
        *_numbers(
            rows,
            ("fyk", "MPa", 0),
            ("γs", "", 3),
            ("FC", "", 2),
            ("fyd", "MPa", 1),
            ("k", "", 2),
            ("Es", "MPa", 0),
            ("εud", "‰", 1),
        ),
    ]
    return Table("steel", tr("Steel"), columns)
