"""For each page of the window, a few words in the user's language and the place in the manual."""

from dataclasses import dataclass

from pierwright.app.document import Document
from pierwright.core.language import N_
from pierwright.core.model.paths import part_at


@dataclass(frozen=True)
class Topic:
    link: str
    summary: str


# By the first names in the path of a node; for a deck element, by its kind.
TOPICS = {
    "start": Topic(
        "tutorial.md",
        N_("Start from the shape of a section or from a viaduct, or open an example. The tutorial takes ten minutes."),
    ),
    "project": Topic(
        "window.md",
        N_(
            "The governing checks of the whole project. Pick one to see its working; the form sets the name and the "
            "code."
        ),
    ),
    "code": Topic(
        "methods.md",
        N_(
            "The code and the partial factors hold for the whole project. A grey value is the one in force until you "
            "type another."
        ),
    ),
    "section": Topic(
        "window.md#concrete",
        N_(
            "Change the section on the drawing or in the form, and type, paste or import its forces below. "
            "Compression is negative. The results follow each edit."
        ),
    ),
    "section concrete": Topic(
        "methods.md#materials",
        N_(
            "Choose a class or state the strength. For an existing structure give the measured strength and the "
            "confidence factor."
        ),
    ),
    "section bars": Topic(
        "window.md#bars",
        N_(
            "A rule places the bars, which follow the concrete when it changes. Cover is the clear cover to the "
            "stirrups."
        ),
    ),
    "section stirrups": Topic(
        "stirrups.md",
        N_(
            "Hoops follow the faces. Place ties by their spacing or count, or draw them with the Cross-tie and Hoop "
            "tools. A ring marks each bar that is held."
        ),
    ),
    "section jacket": Topic(
        "jackets.md",
        N_("A concrete jacket with its own materials and bars. The table compares the section before and after it."),
    ),
    "section member": Topic(
        "methods.md#detailing",
        N_("The kind of member decides the detailing rules: least and most steel, diameters and spacing."),
    ),
    "section forces": Topic(
        "window.md#combinations-and-plots",
        N_(
            "One row for each combination, in kN and kNm, compression negative. The plots and the working follow the "
            "row that you pick."
        ),
    ),
    "section shear": Topic(
        "shear-and-torsion.md",
        N_(
            "The walls or webs that carry shear and torsion are found in the drawing, with the flow of the picked row. "
            "Type a value to replace a size."
        ),
    ),
    "section service": Topic(
        "methods.md#service",
        N_("Stresses and crack widths under the service rows, and the cover that the exposure class asks for."),
    ),
    "section curvature": Topic(
        "methods.md#moment-curvature",
        N_("The moment-curvature curve at an axial force and in a direction, and the ductility that it gives."),
    ),
    "viaduct": Topic(
        "viaducts.md",
        N_(
            "The viaduct is a row of supports, each with its height, span, pier type, deck and foundation. Edit them "
            "in the table; the elevation shows each verdict."
        ),
    ),
    "viaduct support": Topic(
        "viaducts.md",
        N_("One support with its load cases, combinations, forces and checks. Pick a check to see its working."),
    ),
    "viaduct traffic": Topic(
        "viaduct-methods.md#load-cases",
        N_(
            "The lanes or tracks and their load models. The program places the loads where they are worst for each "
            "pier."
        ),
    ),
    "viaduct climate": Topic(
        "viaduct-methods.md#load-cases",
        N_("The wind, snow and temperature of the site, and the load cases that they give on the piers."),
    ),
    "viaduct generated": Topic(
        "viaduct-methods.md#load-cases",
        N_(
            "Choose which actions the program generates. Turn off those that your imported reactions already hold, or"
            " they count twice."
        ),
    ),
    "viaduct reaction_set": Topic(
        "viaducts.md#reactions-from-an-fe-model",
        N_(
            "Reactions of the deck from another program, one load case a row. The category of a case decides how it "
            "combines."
        ),
    ),
    "viaduct combinations": Topic(
        "viaducts.md#your-own-combinations",
        N_(
            "The combinations of the code are generated. Here you can type or import your own, as a factor for each "
            "load case."
        ),
    ),
    "viaduct earthquake": Topic(
        "viaducts.md#the-hazard",
        N_("The hazard of the site, the ground and the behaviour factor give the spectrum of each limit state."),
    ),
    "viaduct frame": Topic(
        "dynamics.md#frame-analysis",
        N_("The whole viaduct as a frame: its modes, and the forces and displacements of the response spectrum."),
    ),
    "viaduct motions": Topic(
        "ground-motions.md",
        N_("Generate or import accelerograms, group and scale them, and see whether they match the spectrum."),
    ),
    "viaduct history": Topic(
        "time-history.md",
        N_("The frame is stepped through the ground motions with its nonlinear devices, and checked at every step."),
    ),
    "viaduct existing": Topic(
        "dynamics.md#assessment",
        N_("The assessment of an existing bridge: ductile and brittle mechanisms, the pushover and the risk index ζE."),
    ),
    "viaduct deck": Topic(
        "viaduct-methods.md#the-structure",
        N_("The weights, widths and bearings of a deck, for every span that uses it."),
    ),
    "viaduct pier_type": Topic(
        "viaduct-methods.md#the-structure",
        N_("The shaft, its sections and its cap. A change reaches every support of this type."),
    ),
    "viaduct devices": Topic(
        "bearings-and-joints.md",
        N_("The bearings and the expansion joint of a support, checked for their loads and movements."),
    ),
    "viaduct antiseismic": Topic(
        "devices.md",
        N_(
            "Dissipators, isolators and restraints: their laws, where they are mounted, and their checks. Link slabs "
            "join the spans."
        ),
    ),
    "viaduct soil_profile": Topic(
        "soil-methods.md#the-ground",
        N_("The layers of the ground from the top down, with their strengths and the water table."),
    ),
    "viaduct foundation": Topic(
        "viaducts.md#foundations",
        N_(
            "A cap on piles or a spread footing, checked under every support that uses it. The resistance of the "
            "ground comes from its soil profile."
        ),
    ),
    "steel-girder": Topic(
        "steel-decks.md", N_("A steel or composite girder, checked stage by stage as it is built and loaded.")
    ),
    "fatigue": Topic(
        "fatigue.md", N_("Details under repeated traffic, each with its category and its range of stress.")
    ),
    "slab": Topic(
        "concrete-decks.md#deck-slab-kind--slab",
        N_("The deck slab across the girders, under its own weight and the wheels."),
    ),
    "web": Topic(
        "concrete-decks.md#concrete-web-kind--web", N_("The web of a concrete girder under shear and torsion.")
    ),
    "rubber-span": Topic(
        "concrete-decks.md#span-on-rubber-bearings-kind--rubber-span",
        N_("One span on rubber bearings: its period, displacements and forces in an earthquake."),
    ),
    "rail-service": Topic(
        "railway-decks.md#service-limits",
        N_("The limits of deflection, twist, rotation and frequency of a railway deck."),
    ),
    "track": Topic(
        "railway-decks.md#track-structure-interaction",
        N_("Stresses in the rails and movements of the decks under temperature, braking and traffic."),
    ),
    "passage": Topic(
        "railway-decks.md#passing-trains",
        N_("Trains cross the deck at each speed, to find resonance and the greatest acceleration."),
    ),
    "clauses": Topic(
        "clauses.md",
        N_("What this project does about each paragraph of the code, and the values that you can confirm by name."),
    ),
    "warnings": Topic(
        "studies.md#warnings",
        N_("Inputs that look like slips, such as a value a thousand times off. A warning changes no verdict."),
    ),
    "design": Topic(
        "design.md",
        N_(
            "The program proposes the lightest bars and stirrups and the shortest piles that pass. Applying a "
            "proposal is one undo step."
        ),
    ),
    "sweep": Topic(
        "studies.md#sweeps",
        N_("Vary one numeric input over a range and see the safety factors against it. The project does not change."),
    ),
    "editions": Topic(
        "studies.md#codes-compared",
        N_("The same project under NTC 2008, NTC 2018 and the Eurocodes, with the verdicts side by side."),
    ),
    "quantities": Topic("studies.md#quantities", N_("The concrete and the steel of each part, and their totals.")),
    "variant": Topic(
        "variants.md#in-the-window",
        N_(
            "A variant keeps only its differences from the base. Choose the one in view in the bar above the page, "
            "and compare them here."
        ),
    ),
    "report": Topic(
        "reports.md", N_("Fill in the title block, choose the chapters, and write the report as Word, PDF or Excel.")
    ),
}
TOPICS["section steel"] = TOPICS["section concrete"]
TOPICS["section region"] = TOPICS["section"]


def topic_key(document: Document) -> str:
    path = document.selection
    if not document.is_open:
        return "start"
    if path[:1] == ("deck_element",):
        return str(part_at(document.project, path[:2]).kind)
    if path == ("viaduct", "support"):
        return "viaduct"
    names = [step for step in path if isinstance(step, str)]
    return " ".join(names[: 2 if names[:1] in (["section"], ["viaduct"]) else 1]) or "project"


def topic_in_view(document: Document) -> Topic:
    return TOPICS.get(topic_key(document), TOPICS["project"])
