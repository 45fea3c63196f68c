"""For each page of the window, a few words in the user's language and the place in the manual."""

from dataclasses import dataclass

from pierwright.app.document import Document
from pierwright.core.language import N_
from pierwright.core.model.paths import part_at


@dataclass(frozen=True)
class HelpTopic:
    link: str
    summary: str


# By the first names in the path of a node; for a deck element, by its kind.
TOPICS = {
    "start": HelpTopic(
        "tutorial.md",
        N_("Start from the shape of a section or from a viaduct, or open an example. The tutorial takes ten minutes."),
    ),
    "project": HelpTopic(
        "window.md",
        N_(
            "The governing checks of the whole project. Pick one to see its working; the form sets the name and the "
            "code."
        ),
    ),
    "code": HelpTopic(
        "methods.md",
        N_(
            "The code and the partial factors hold for the whole project. A grey value is the one in force until you "
            "type another."
        ),
    ),
    "section": HelpTopic(
        "window.md#concrete",
        N_(
            "Change the section on the drawing or in the form, and type, paste or import its forces below. "
            "Compression is negative. The results follow each edit."
        ),
    ),
    "section concrete": HelpTopic(
        "methods.md#materials",
        N_(
            "Choose a class or state the strength. For an existing structure give the measured strength and the "
            "confidence factor."
        ),
    ),
    "section bars": HelpTopic(
        "window.md#bars",
        N_(
            "A rule places the bars, which follow the concrete when it changes. Cover is the clear cover to the "
            "stirrups."
        ),
    ),
    "section stirrups": HelpTopic(
        "stirrups.md",
        N_(
            "Hoops follow the faces. Place ties by their spacing or count, or draw them with the Cross-tie and Hoop "
            "tools. A ring marks each bar that is held."
        ),
    ),
    "section jacket": HelpTopic(
        "jackets.md",
        N_("A concrete jacket with its own materials and bars. The table compares the section before and after it."),
    ),
    "section member": HelpTopic(
        "methods.md#detailing",
        N_("The kind of member decides the detailing rules: least and most steel, diameters and spacing."),
    ),
    "section forces": HelpTopic(
        "window.md#combinations-and-plots",
        N_(
            "One row for each combination, in kN and kNm, compression negative. The plots and the working follow the "
            "row that you pick."
        ),
    ),
    "section shear": HelpTopic(
        "shear-and-torsion.md",
        N_(
            "The walls or webs that carry shear and torsion are found in the drawing, with the flow of the picked row. "
            "Type a value to replace a size."
        ),
    ),
    "section service": HelpTopic(
        "methods.md#service",
        N_("Stresses and crack widths under the service rows, and the cover that the exposure class asks for."),
    ),
    "section curvature": HelpTopic(
        "methods.md#moment-curvature",
        N_("The moment-curvature curve at an axial force and in a direction, and the ductility that it gives."),
    ),
    "viaduct": HelpTopic(
        "viaducts.md",
        N_(
            "The viaduct is a row of supports, each with its height, span, pier type, deck and foundation. Edit them "
            "in the table; the elevation shows each verdict."
        ),
    ),
    "viaduct support": HelpTopic(
        "viaducts.md",
        N_("One support with its load cases, combinations, forces and checks. Pick a check to see its working."),
    ),
    "viaduct traffic": HelpTopic(
        "viaduct-methods.md#load-cases",
        N_(
            "The lanes or tracks and their load models. The program places the loads where they are worst for each "
            "pier."
        ),
    ),
    "viaduct climate": HelpTopic(
        "viaduct-methods.md#load-cases",
        N_("The wind, snow and temperature of the site, and the load cases that they give on the piers."),
    ),
    "viaduct generated": HelpTopic(
        "viaduct-methods.md#load-cases",
        N_(
            "Choose which actions the program generates. Turn off those that your imported reactions already hold, or"
            " they count twice."
        ),
    ),
    "viaduct reaction_set": HelpTopic(
        "viaducts.md#reactions-from-an-fe-model",
        N_(
            "Reactions of the deck from another program, one load case a row. The category of a case decides how it "
            "combines."
        ),
    ),
    "viaduct combinations": HelpTopic(
        "viaducts.md#your-own-combinations",
        N_(
            "The combinations of the code are generated. Here you can type or import your own, as a factor for each "
            "load case."
        ),
    ),
    "viaduct earthquake": HelpTopic(
        "viaducts.md#the-hazard",
        N_("The hazard of the site, the ground and the behaviour factor give the spectrum of each limit state."),
    ),
    "viaduct frame": HelpTopic(
        "dynamics.md#frame-analysis",
        N_("The whole viaduct as a frame: its modes, and the forces and displacements of the response spectrum."),
    ),
    "viaduct motions": HelpTopic(
        "ground-motions.md",
        N_("Generate or import accelerograms, group and scale them, and see whether they match the spectrum."),
    ),
    "viaduct history": HelpTopic(
        "time-history.md",
        N_("The frame is stepped through the ground motions with its nonlinear devices, and checked at every step."),
    ),
    "viaduct existing": HelpTopic(
        "dynamics.md#assessment",
        N_("The assessment of an existing bridge: ductile and brittle mechanisms, the pushover and the risk index ζE."),
    ),
    "viaduct deck": HelpTopic(
        "viaduct-methods.md#the-structure",
        N_("The weights, widths and bearings of a deck, for every span that uses it."),
    ),
    "viaduct pier_type": HelpTopic(
        "viaduct-methods.md#the-structure",
        N_("The shaft, its sections and its cap. A change reaches every support of this type."),
    ),
    "viaduct devices": HelpTopic(
        "bearings-and-joints.md",
        N_("The bearings and the expansion joint of a support, checked for their loads and movements."),
    ),
    "viaduct antiseismic": HelpTopic(
        "devices.md",
        N_(
            "Dissipators, isolators and restraints: their laws, where they are mounted, and their checks. Link slabs "
            "join the spans."
        ),
    ),
    "viaduct soil_profile": HelpTopic(
        "soil-methods.md#the-ground",
        N_("The layers of the ground from the top down, with their strengths and the water table."),
    ),
    "viaduct foundation": HelpTopic(
        "viaducts.md#foundations",
        N_(
            "A cap on piles or a spread footing, checked under every support that uses it. The resistance of the "
            "ground comes from its soil profile."
        ),
    ),
    "steel-girder": HelpTopic(
        "steel-decks.md", N_("A steel or composite girder, checked stage by stage as it is built and loaded.")
    ),
    "fatigue": HelpTopic(
        "fatigue.md", N_("Details under repeated traffic, each with its category and its range of stress.")
    ),
    "slab": HelpTopic(
        "concrete-decks.md#deck-slab-kind--slab",
        N_("The deck slab across the girders, under its own weight and the wheels."),
    ),
    "web": HelpTopic(
        "concrete-decks.md#concrete-web-kind--web", N_("The web of a concrete girder under shear and torsion.")
    ),
    "rubber-span": HelpTopic(
        "concrete-decks.md#span-on-rubber-bearings-kind--rubber-span",
        N_("One span on rubber bearings: its period, displacements and forces in an earthquake."),
    ),
    "rail-service": HelpTopic(
        "railway-decks.md#service-limits",
        N_("The limits of deflection, twist, rotation and frequency of a railway deck."),
    ),
    "track": HelpTopic(
        "railway-decks.md#track-structure-interaction",
        N_("Stresses in the rails and movements of the decks under temperature, braking and traffic."),
    ),
    "passage": HelpTopic(
        "railway-decks.md#passing-trains",
        N_("Trains cross the deck at each speed, to find resonance and the greatest acceleration."),
    ),
    "clauses": HelpTopic(
        "clauses.md",
        N_("What this project does about each paragraph of the code, and the values that you can confirm by name."),
    ),
    "warnings": HelpTopic(
        "studies.md#warnings",
        N_("Inputs that look like mistakes, such as a value a thousand times off. A warning changes no verdict."),
    ),
    "design": HelpTopic(
        "design.md",
        N_(
            "The program proposes the lightest bars and stirrups and the shortest piles that pass. Applying a "
            "proposal is one undo step."
        ),
    ),
    "sweep": HelpTopic(
        "studies.md#sweeps",
        N_("Vary one numeric input over a range and see the safety factors against it. The project does not change."),
    ),
    "editions": HelpTopic(
        "studies.md#codes-compared",
        N_("The same project under NTC 2008, NTC 2018 and the Eurocodes, with the verdicts side by side."),
    ),
    "quantities": HelpTopic("studies.md#quantities", N_("The concrete and the steel of each part, and their totals.")),
    "variant": HelpTopic(
        "variants.md#in-the-window",
        N_(
            "A variant keeps only its differences from the base. Choose the one in view in the bar above the page, "
            "and compare them here."
        ),
    ),
    "report": HelpTopic(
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


def topic_in_view(document: Document) -> HelpTopic:
    return TOPICS.get(topic_key(document), TOPICS["project"])
