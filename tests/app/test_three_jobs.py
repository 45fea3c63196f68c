"""Three whole jobs from blank projects, in Italian, on a small screen."""

import math

import docx
import pytest
from window_jobs import SIZE, Engineer

from pierwright.core.checks.records import Check, Verdict
from pierwright.core.files.project import load_project

PILE_FORCES = (
    "Combinazione\tStato limite\tN [kN]\tVL [kN]\tML [kNm]\n"
    "SLU 1\tSLU\t-4200\t310\t950\n"
    "SLV 1\tSLV\t-900\t620\t1850,5\n"
    "Rara\tSLE rara\t-3100\t200\t600\n"
    "Quasi permanente\tSLE quasi permanente\t-2500\t50\t200\n"
)


@pytest.fixture
def engineer(user):
    user.window.language_chosen.emit("it")
    user.settle()
    user.window.resize(*SIZE)
    user.activate()
    return Engineer(user)


def value(text):
    return float(text.replace(",", "."))


def report_lines(path):
    """Its paragraphs, and the rows of its tables with their cells between bars."""
    body = docx.Document(path).element.body

    def text(element):
        return "".join(each.text or "" for each in element.iter("{*}t"))

    rows = ["|".join(map(text, row.iter("{*}tc"))) for row in body.iter("{*}tr")]
    return [*map(text, body.iterchildren("{*}p")), *rows]


def shorten_report(engineer, *left_out):
    chapters = engineer.open("report").chapters
    engineer.tick("Tutte le combinazioni")
    for chapter in ("diagrams", "actions", *left_out):
        engineer.toggle(chapters[chapter])


def three_spans(engineer):
    engineer.start("viaduct road")
    engineer.open("viaduct", "support", 3)
    engineer.command("delete")
    supports = engineer.open("viaduct").supports
    engineer.paste(supports, 0, "span", "28\n32,5\n28")
    return supports


def test_a_pile_section(engineer, tmp_path):
    user = engineer.user
    engineer.start("pile")
    forces = engineer.page.forces
    engineer.paste(forces, 0, forces.cells.columns[0].key, PILE_FORCES)
    assert user.shown(forces, "verdict") == ["verificata", "non verificata", "verificata", "verificata"]

    engineer.open("section", 0, "bars", 0)
    engineer.fill("Diametro", "26")
    engineer.fill("Passo massimo", "0,15")
    assert user.shown(forces, "verdict") == ["verificata"] * 4
    bars = user.canvas.built.bars.count
    assert bars == math.ceil(math.pi * (1.2 - 2 * (0.060 + 0.012) - 0.026) / 0.15)
    # The rigid-plastic moment of a circle with a thin ring of steel bounds MRd from above.
    steel, concrete = bars * math.pi * 0.013**2 * 391_300, math.pi * 0.6**2 * 14_170
    half = min(
        (n / 1000 for n in range(3142)),
        key=lambda a: abs(concrete * (a - math.sin(2 * a) / 2) / math.pi + steel * (2 * a / math.pi - 1) - 900),
    )
    plastic = (2 / 3 * concrete * 0.6 * math.sin(half) ** 3 + 2 * steel * 0.515 * math.sin(half)) / math.pi
    factor = user.shown(forces, "cs_bending")[1]
    assert 0.92 * plastic < 1850.5 * value(factor) < plastic

    for part in ("concrete", "steel", "stirrups", "member", "shear", "service", "curvature"):
        engineer.open("section", 0, part)
    engineer.design("Palo")
    engineer.open("section", 0)
    assert user.shown(forces, "verdict") == ["verificata"] * 4
    lighter = user.shown(forces, "cs_bending")[1]
    assert 1 <= value(lighter) < value(factor)
    engineer.write_report(tmp_path / "palo.docx")
    assert any(line.startswith("SLV 1|") and f"|{lighter}|" in line for line in report_lines(tmp_path / "palo.docx"))
    assert sorted(engineer.faults) == []


def test_a_road_viaduct_down_to_its_piles(engineer, tmp_path):
    user = engineer.user
    supports = three_spans(engineer)
    assert user.shown(supports, "verdict") == ["", "verificata", "non eseguita", ""]
    engineer.press("Apri l'analisi a telaio")
    engineer.tick("Analisi a telaio")
    engineer.open("viaduct")
    assert user.shown(supports, "verdict") == ["", "verificata", "verificata", ""]
    assert not engineer.button("Apri l'analisi a telaio")
    engineer.open("viaduct", "traffic")
    engineer.fill("Larghezza della carreggiata", "9,5")
    for part in (("earthquake",), ("climate",), ("deck", 0), ("pier_type", 0)):
        engineer.open("viaduct", *part)
    assert engineer.page.plots.view.figure.title == "Quote in m"
    engineer.open("viaduct", "support", 1)
    engineer.browse()
    cases = engineer.table("Carichi")
    braking = user.shown(cases, "VL_kN")[user.shown(cases, "case").index("Q1.BR")]
    assert value(braking) == round(0.6 * 600 + 0.1 * 9 * 3 * 32.5)

    engineer.command("add piles")
    layers = engineer.open("viaduct", "soil_profile", 0).layers
    engineer.paste(
        layers, 0, "name", "Crosta\targilla, non drenata\t3\t18,5\t\t90\t15\nGhiaia\tsabbia, drenata\t50\t20\t36\t\t60"
    )
    engineer.open("viaduct", "foundation", 0)
    engineer.fill("Lunghezza del palo", "12")
    assert engineer.page.records[0].verdict is Verdict.FAIL
    engineer.fill("Lunghezza del palo", "36")
    assert {record.verdict for record in engineer.page.records} == {Verdict.PASS}
    engineer.browse()

    engineer.command("add devices")
    assert set(user.shown(engineer.page.checks, "verdict")) == {"non eseguita"}
    lengths = {"Corsa degli appoggi ±": "150", "Escursione del giunto ±": "150", "Varco": "150"}
    lengths["Lunghezza di sovrapposizione"] = "1200"
    loads = {"Portata verticale": "6000", "Portata orizzontale, fissi": "6000"}
    with engineer.hurrying():
        for label, text in (lengths | loads | {"Portata orizzontale, unidirezionali": "6000"}).items():
            engineer.fill(label, text)
    engineer.browse()
    engineer.command("add devices")
    engineer.press("Usa sulle spalle")
    for label, text in (lengths | {"Varco": "10"}).items():
        engineer.fill(label, text)
    box, gap = engineer.page.pier_box, engineer.page.records[0]
    assert [box.itemText(n) for n in range(box.count())] == ["A", "B"]
    assert (gap.check, gap.verdict) == (Check.JOINT_GAP, Verdict.FAIL)
    needed = max(map(value, user.shown(engineer.table("Spalle"), "joint_gap_mm")))
    assert needed == pytest.approx(gap.demand, abs=0.05)
    engineer.fill("Varco", str(math.ceil(needed)))
    assert user.shown(engineer.open("viaduct").supports, "verdict") == ["verificata"] * 4
    assert engineer.page.remark.text().startswith("Pile: 2 verificate")

    user.files_to_pick.append(tmp_path / "viadotto.h5")
    user.keys("Ctrl+S")
    assert load_project(tmp_path / "viadotto.h5") == user.document.whole
    shorten_report(engineer, "loads", "frame")
    engineer.write_report(tmp_path / "viadotto.docx")
    lines = report_lines(tmp_path / "viadotto.docx")
    assert any("Ghiaia" in line for line in lines) and any("Palo compresso" in line for line in lines)
    assert not any("|non verificata" in line for line in lines)
    assert sorted(engineer.faults) == []


def assess(engineer):
    """The least ζE of each pier, as shown."""
    with engineer.hurrying():
        three_spans(engineer)
        engineer.open("section", 0, "steel")
        engineer.choose("Tipo", "FeB44k")
        engineer.open("section", 0, "stirrups")
        engineer.fill("Passo", "0,25")
        engineer.open("viaduct", "earthquake")
        engineer.tick("Inserisci i parametri SLC")
        engineer.fill("ag", "0,19", -1)
        engineer.open("viaduct", "existing")
        engineer.tick("Struttura esistente")
        engineer.choose("Livello di conoscenza", "LC2")
        engineer.tick("Le resistenze sono medie")
        engineer.open("viaduct", "frame")
        engineer.tick("Analisi a telaio")
    engineer.browse()
    assessment = engineer.open("viaduct", "existing")
    engineer.wait(lambda: assessment.columns)
    engineer.browse()
    return engineer.user.shown(assessment.least, "zeta_ag")


def retrofit(engineer):
    with engineer.hurrying():
        engineer.add_variant("adeguamento")
        engineer.open("viaduct", "pier_type", 0)
        engineer.table("Camicie")
        engineer.insert_row()
        devices = engineer.open("viaduct", "antiseismic")
        engineer.table("Solette")
        engineer.insert_row()
        engineer.insert_row()
        assert "fisse lungo L in P1, P2" in devices.notice.text()
        engineer.press("Aggiungi una sezione per le solette")
        engineer.fill("Forza di snervamento Fy", "510")
        engineer.fill("Snervamento a Sy", "14")
        engineer.fill("Corsa ±", "200")
        engineer.press("Crea e monta questi dispositivi")
        engineer.choose("Direzione", "L (x)")
        engineer.press("Crea e monta questi dispositivi")
        assert not devices.notice.text()
        engineer.open("viaduct", "motions")
        engineer.tick("Accelerogrammi")
        engineer.fill("Gruppi", "3")
        engineer.open("viaduct", "history")
        engineer.tick("Analisi al passo")
    engineer.browse()
    engineer.open("viaduct", "antiseismic")
    engineer.browse()


def test_an_existing_viaduct_and_its_retrofit(engineer, tmp_path):
    user, indices = engineer.user, assess(engineer)
    worst = engineer.viaduct.governing_at(2)
    assert worst.verdict is Verdict.FAIL and "Taglio" in worst.check.label
    # Shear under the earthquake alone grows in proportion to it, so the index is the safety factor.
    assert value(indices[1]) == pytest.approx(worst.cs, abs=0.02)

    retrofit(engineer)
    assert user.document.project.section[0].jacket and not user.document.whole.section[0].jacket
    history = engineer.viaduct.history.result
    assert (len(history.names), len(history.devices)) == (3, 8) and history.energy_errors.max() < 0.01
    assert [r for r in engineer.viaduct.governing_records() if r.verdict is not Verdict.PASS] == []

    assessment = engineer.open("viaduct", "existing")
    assert "Analisi al passo" in assessment.plots.view.figure.title and not assessment.notice.text()
    engineer.press("Apri l'analisi al passo")
    assert user.document.selection == ("viaduct", "history")
    engineer.open("viaduct", "support", 1)
    assert "Vedi Analisi al passo" in user.shown(engineer.table("Sollecitazioni"), "verdict")

    variants = engineer.open("variant")
    engineer.wait(lambda: variants.comparison.results)
    assert variants.remark.text().startswith("adeguamento: L'analisi al passo non dà")
    compared = engineer.table("Tutti i valori")
    assert user.shown(compared, "verdict") == ["non verificata", "verificata"] * 2
    before, after = map(value, user.shown(compared, "VT_kN")[2:])
    assert 2 * 510 < after < 0.7 * before  # two devices yield on the pier
    shorten_report(engineer, "loads", "frame", "motions", "piers")
    engineer.write_report(tmp_path / "adeguamento.docx")
    lines = report_lines(tmp_path / "adeguamento.docx")
    assert any(line.startswith("P2|base|") and f"|{indices[1]}|" in line for line in lines)
    assert any(line.startswith("P2|adeguamento|") and "|verificata" in line for line in lines)
    assert sorted(engineer.faults) == []
