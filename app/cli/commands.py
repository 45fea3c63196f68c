"""What each subcommand does. Each returns the exit status."""

from argparse import Namespace
from collections import Counter
from collections.abc import Sequence

from pierwright.app.cli import design, sweep, validate
from pierwright.app.cli.conversion import convert
from pierwright.app.cli.force_options import flags_suggested, force_choices
from pierwright.app.cli.importing import bring_in
from pierwright.app.cli.inspection import inspect
from pierwright.app.cli.motions import records
from pierwright.app.cli.output import emit, language_of_data, output_kind, progress_line, refuse_overwriting, say
from pierwright.app.cli.spectrum import spectrum
from pierwright.core.checks.coverage.register import register_of
from pierwright.core.checks.elements.result import FaultyElement
from pierwright.core.checks.project import check_project
from pierwright.core.checks.records import Check, Verdict, gravest
from pierwright.core.checks.results import SectionResult
from pierwright.core.checks.run import check_valid_section
from pierwright.core.citation import unconfirmed_warnings
from pierwright.core.errors import InputError
from pierwright.core.files.examples import load_example
from pierwright.core.files.forces.merging import forces_for, with_imported
from pierwright.core.files.project import load_project, save_project
from pierwright.core.language import tr
from pierwright.core.model.project import Project
from pierwright.core.model.project_variants import applied
from pierwright.core.report.clause_tables import left_text
from pierwright.core.report.export import REPORT_KINDS, export_report
from pierwright.core.report.section_tables import rows_table
from pierwright.core.report.tables import ACROSS_VARIANTS, project_table, require_table, table_of_variants
from pierwright.core.studies.input_warnings import warning_lines


def execute(options: Namespace) -> int:
    commands = {
        "check": _check,
        "inspect": inspect,
        "example": _example,
        "convert": convert,
        "import": bring_in,
        "run": _run,
        "spectrum": spectrum,
        "design": design.run,
        "sweep": sweep.run,
        "validate": validate.run,
        "records": records,
    }
    with flags_suggested():
        return commands[options.command](options)


def _check(options: Namespace) -> int:
    refuse_overwriting(options.output, options.section_file, options.forces)
    variant = applied(load_project(options.section_file), options.variant)
    project = variant.project
    say(variant.warnings())
    section = project.section_named(options.section)
    notes: list[str] = []
    if options.forces:
        imported = forces_for(section, project.code.edition, options.forces, force_choices(options), progress_line())
        section, notes = with_imported(section, imported, keep_others=False), imported.remarks
    if not len(section.forces):
        raise InputError(tr("{name} has no rows of forces", name=(options.forces or options.section_file).name))
    result = check_valid_section(section, project.basis, progress_line())
    with language_of_data(options):
        table = rows_table(result)
    emit(table, options)
    say(warning_lines(Project(code=project.code, section=(section,))))
    say([*notes, *_caveats([result]), *unconfirmed_warnings(result.notes(), project.confirmed)])
    # The rows say nothing of detailing, so what is wrong with it is told here.
    others = [
        r for r in result.governing_records() if r.row is None and (r.verdict is Verdict.FAIL or not r.clause.reference)
    ]
    say(
        tr(
            "Apart from these rows: {check}, {verdict}. {remark}",
            check=r.check.label,
            verdict=r.verdict.label,
            remark=r.reason,
        )
        for r in others
    )
    variant.require_whole()
    return _status(gravest([*result.row_verdicts, result.verdict_of(Check.INPUT) or Verdict.PASS]), options)


def _status(verdict: Verdict, options: Namespace) -> int:
    return int(verdict is not Verdict.PASS if options.strict else verdict is Verdict.FAIL)


def _caveats(results: Sequence[SectionResult]) -> list[str]:
    unchecked = Counter(verdict for result in results for verdict in result.row_verdicts)[Verdict.NOT_CHECKED]
    lines = [tr("Rows that were not fully checked: {count}.", count=unchecked)] if unchecked else []
    records = (record for result in results for record in result.governing_records())
    return lines + [record.reason for record in records if record.check is Check.INPUT and record.row is not None]


def _example(options: Namespace) -> int:
    say(save_project(load_example(options.name), options.output))
    return 0


def _with_report_options(project: Project, options: Namespace) -> Project:
    changes = {
        "language": options.language,
        "all_rows": options.rows and options.rows == "all",
        "left_out": options.without,
        "validation": options.validation,
        "template": options.template and str(options.template),
    }
    return project.edited(report=project.report.edited(**{k: v for k, v in changes.items() if v is not None}))


def _run(options: Namespace) -> int:
    refuse_overwriting(options.output, options.project)
    require_table(options.table or "checks")
    project = load_project(options.project)
    variant = applied(project, options.variant)
    say(variant.warnings())
    results = check_project(variant.project, progress_line())
    say(warning_lines(variant.project, results.viaduct))
    if output_kind(options) in REPORT_KINDS and not options.table:
        reported = _with_report_options(project, options)
        say(export_report(reported, options.output, progress_line(), results, options.variant))
    elif options.table in ACROSS_VARIANTS:
        others = () if options.variant else project.variant
        say(line for each in others for line in applied(project, each.name).warnings())
        with language_of_data(options):
            table = table_of_variants(project, options.table, progress_line(), [results], options.variant)
        emit(table, options)
    else:
        with language_of_data(options):
            table = project_table(results, options.table or "checks", progress_line())
        emit(table, options)
    say([*_caveats(results.sections), *unconfirmed_warnings(results.notes(), project.confirmed)])
    for result in results.sections:
        if result.built.problems:
            raise InputError(f"{result.element}: {result.built.problems[0].text}")
    for element in results.elements:
        if isinstance(element, FaultyElement):
            raise InputError(f"{element.name}: {element.fault}")
        unknown = (r for r in element.governing_records() if r.verdict is Verdict.NOT_CHECKED)
        say(dict.fromkeys(f"{element.name}, {Verdict.NOT_CHECKED.label}: {record.reason}" for record in unknown))
    if viaduct := results.viaduct:
        for position, fault in (viaduct.faults | viaduct.foundation_faults).items():
            raise InputError(f"{viaduct.viaduct.support[position].name}: {fault}")
        reasons = Counter(r.reason for r in viaduct.governing_records() if r.verdict is Verdict.NOT_CHECKED)
        say(tr("Not checked ({count}): {reason}", count=count, reason=reason) for reason, count in reasons.items())
    variant.require_whole()
    say([f"{left_text(register_of(results))} {tr('They are listed by --table coverage.')}"])
    return _status(results.verdict, options)
