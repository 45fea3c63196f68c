from functools import cache

import docx
import numpy as np
import openpyxl
import pypdf
import pytest

from pierwright.core.checks.project import check_project
from pierwright.core.files.examples import load_example
from pierwright.core.model.project import Project
from pierwright.core.report.chapters import report_of
from pierwright.core.report.document import Bullets, Figures, Heading, Paragraph, TableBlock
from pierwright.core.report.export import export_report
from pierwright.core.structure.starters import with_new_viaduct
from support import SQUARE, row, section

NAME = "=P1 <b>&$x_1$ {n}"
ROAD = with_new_viaduct(Project(), railway=False)
A, P1, P2, P3, B = ROAD.viaduct.support


def road(**changes):
    return ROAD.edited(viaduct=ROAD.viaduct.edited(**({"support": [A, P1, B]} | changes)))


@cache
def example():
    result = check_project(load_example("rail-viaduct"))
    return result, report_of(result)


@cache
def generated():
    return check_project(road())


def headings(report, level=1):
    return [block.text for block in report.blocks if isinstance(block, Heading) and block.level == level]


def tables(report, words):
    return [block.table for block in report.blocks if isinstance(block, TableBlock) and words in block.table.title]


def lines(report):
    paragraphs = [block.text for block in report.blocks if isinstance(block, Paragraph)]
    paragraphs += [
        remark for table in tables(report, "left to the designer") for remark in table.column("remark").values
    ]
    return paragraphs + [item for block in report.blocks if isinstance(block, Bullets) for item in block.items]


def saying(report, words):
    return [line for line in lines(report) if words in line]


def test_a_viaduct_has_its_own_chapters_and_describes_its_shafts():
    _, report = example()
    assert headings(report) == [
        *("Codes and method", "Materials", "Viaduct", "Sections", "Seismic action"),
        *("Load cases and combinations", "Piers", "Foundations", "Bearings and joints", "Deck elements"),
        *("Quantities", "Summary"),
    ]
    assert "Two-cell shaft" in headings(report, 2)
    assert sum(isinstance(b, Figures) and b.caption.startswith("Elevation from") for b in report.blocks) == 5


def test_equal_piers_are_reported_once_with_the_forces_that_were_checked():
    result, report = example()
    pier = result.viaduct.piers[60]
    [base] = tables(report, "P58–P64 – Forces: base")
    assert base.column("MT_kNm").values == pytest.approx(pier.forces.at_stations[:, pier.body.base, 5])
    assert len(tables(report, "Forces: base")) == len(set(result.viaduct.piers.values()))
    assert saying(report, "P58, P59, P60, P61, P62, P63, P64.")
    assert len(tables(report, "Outcome of each support")[0]) == 59


def test_the_printed_matrix_is_the_one_that_was_entered():
    result, report = example()
    own = result.project.viaduct.combinations
    printed = np.zeros((len(own.combination), len(own.cases)))
    for table in tables(report, "Factors, by the number"):
        assert len(table.columns) <= 13
        for column in table.columns[1:]:
            printed[int(column.label) - 1, [own.cases.index(name) for name in table.columns[0].values]] = column.values
    assert np.nan_to_num(printed).tolist() == [list(each.factors) for each in own.combination]


def test_the_printed_factors_and_cases_give_the_printed_forces():
    report = report_of(generated())
    [cases], [base] = tables(report, "Load cases at the base"), tables(report, "Forces: base")
    moments = dict(zip(cases.columns[0].values, cases.column("ML_kNm").values, strict=True))
    summed = [
        np.nansum(column.values * [moments[name] for name in table.columns[0].values])
        for table in tables(report, "Factors, by the number")
        for column in table.columns[1:]
    ]
    assert summed == pytest.approx(base.column("ML_kNm").values, abs=0.01)
    governing = {record.combination for record in generated().governing_records()} - {""}
    assert (governing <= set(base.column("combination").values), len(base) < 30) == (True, True)
    assert saying(report, "The others are in the tables")


def test_the_summary_says_once_what_many_piers_share_and_what_is_out_of_scope():
    weak = ROAD.section[0].edited(stirrups={"diameter": 6, "pitch": 0.4})
    supports = [A, *(P1.edited(name=f"P{n}") for n in range(1, 6)), *(P1.edited(name=n, height=0.0) for n in "XY"), B]
    report = report_of(check_project(road(support=supports).edited(section=[weak], report={"left_out": ["piers"]})))
    assert len(saying(report, "Least stirrup diameter (top of the shaft) – P1–P5: cs = 0.")) == 1
    assert len(saying(report, "Input – X, Y: The head")) == 1
    assert saying(report, "foundations of A, B remain")
    assert saying(report, "No foundation is checked for P1, P2")
    assert not saying(report, "must include second-order")
    assert "not satisfied" in dict(report.cover)["Outcome"]


def test_the_hazard_names_its_nodes_and_the_limit_of_the_table():
    values = {"ag": [0.05 + 0.02 * n for n in range(9)], "F0": [2.4] * 9, "Tc": [0.3] * 9}
    nodes = [{"number": n, "longitude": 13 + n % 2, "latitude": 42 + n // 2} | values for n in range(4)]
    site = {"soil": "B", "nominal_life": 100, "use_class": "IV", "longitude": 13.5, "latitude": 42.5, "node": nodes}
    report = report_of(check_project(road(earthquake=site, support=[A, B.edited(soil="D")])))
    assert (len(tables(report, "Grid nodes")[0]), len(tables(report, "Seismic hazard"))) == (12, 2)
    assert saying(report, "return period of SLC is outside")


@pytest.mark.parametrize(
    ("changes", "chapter", "words"),
    [
        ({"earthquake": None}, "Seismic action", "No earthquake is defined"),
        ({"earthquake": {"soil": "A"}}, "Load cases and combinations", "no SLV hazard"),
        ({"support": [A, B]}, "Piers", "foundations of A, B remain"),
        ({"support": [A.edited(span=None), P1, B]}, "Load cases and combinations", "needs the length"),
    ],
)
def test_an_unfinished_viaduct_still_gets_its_report(changes, chapter, words):
    report = report_of(check_project(road(**changes)))
    assert (chapter in headings(report), bool(saying(report, words))) == (False, True)


def test_sections_that_stand_alone_keep_their_chapters():
    project = road().edited(section=[*ROAD.section, section(SQUARE, forces=[row(N=-100, ML=20)])])
    report = report_of(check_project(project, earlier=generated()))
    assert headings(report)[-7:-2] == ["Piers", "Bearings and joints", "Actions", "Verifications", "Diagrams"]
    assert saying(report, "must include second-order effects and capacity design")


@pytest.mark.parametrize("suffix", [".docx", ".pdf", ".xlsx"])
def test_names_stay_text_and_the_workbook_holds_every_combination(tmp_path, suffix):
    kind, deck = ROAD.viaduct.pier_type[0].edited(name=NAME), ROAD.viaduct.deck[0].edited(name=NAME)
    project = road(support=[A, P1.edited(name=NAME), B], pier_type=[kind], deck=[deck])
    path = tmp_path / f"report{suffix}"
    export_report(project.edited(report={"left_out": [] if suffix == ".pdf" else ["sections", "diagrams"]}), path)
    if suffix == ".docx":
        assert f"6.1  {NAME}" in [paragraph.text for paragraph in docx.Document(path).paragraphs]
    elif suffix == ".pdf":
        pages = pypdf.PdfReader(path).pages
        assert (NAME in pages[1].extract_text(), len(pages) < 40) == (True, True)
    else:
        book = openpyxl.load_workbook(path)
        assert book[f"Combinations {NAME}"].max_row == len(generated().viaduct.piers[1].forces.matrix.names) + 1
        assert not [cell for sheet in book for line in sheet.iter_rows() for cell in line if cell.data_type == "f"]


def test_a_joint_that_is_only_on_the_abutments_has_its_checks():
    ends = [A.edited(devices="d1"), P1, B.edited(devices="d1")]
    result = check_project(road(support=ends, devices=[{"id": "d1", "name": "Narrow", "joint_gap": 5}]))
    report = report_of(result)
    (needed,) = tables(report, "Needed on the abutments")
    assert [needed.texts(n)[0] for n in range(len(needed))] == [A.name, B.name]
    checks = [table.texts(n) for table in tables(report, "Narrow") for n in range(len(table))]
    assert any("Gap of the joint" in texts and "fail" in texts for texts in checks)
