"""Results as Markdown tables: totals beside the published ones, then the totals of each class."""

from collections.abc import Iterable, Iterator
from statistics import fmean

from published import Case, Figures, Table
from runs import Result


def add_up(figures: Iterable[Figures]) -> Figures:
    return Figures(*map(sum, zip(*figures, strict=True)))


def totals_by_seed(results: list[Result]) -> list[Figures]:
    """None at all if a run failed, since a total without it would look too good."""
    if any(result.figures is None for result in results):
        return []
    return [
        add_up(each.figures for each in results if each.figures and each.run.seed == seed)
        for seed in dict.fromkeys(result.run.seed for result in results)
    ]


def mean_text(totals: list[Figures], field: str, spread: bool = False) -> str:
    values = [getattr(total, field) for total in totals]
    text = f"{fmean(values):,.{int(field == 'vehicles' and len(values) > 1)}f}"
    if spread and len(values) > 1:
        text += f" ({min(values):,.0f} to {max(values):,.0f})"
    return text


def change_text(totals: list[Figures], theirs: Figures, field: str) -> str:
    return f"{fmean(getattr(total, field) for total in totals) / getattr(theirs, field) - 1:+.1%}"


def markdown(lines: list[list[str]]) -> str:
    """The first line is the head. The first two columns are words, and the rest figures."""
    lines = [line + [""] * (len(lines[0]) - len(line)) for line in lines]
    widths = [max(3, *map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * (width - 1) + "-:"[at > 1] for at, width in enumerate(widths)])
    return "".join(
        "| "
        + " | ".join(f"{cell:{'<>'[at > 1]}{widths[at]}}" for at, cell in enumerate(line))
        + " |\n"
        for line in lines
    )


def sections(table: Table, results: list[Result]) -> Iterator[tuple[Case, dict[str, list[Result]]]]:
    """Each case that was run, with its results by solver; then their sum, if the table has one."""
    parts = [[case] for case in table.cases] + [table.cases] * table.has_total
    for cases in parts:
        by_solver: dict[str, list[Result]] = {}
        for result in results:
            if result.run.case in cases:
                by_solver.setdefault(result.run.solver, []).append(result)
        published = {
            source: add_up(case.published[source] for case in cases)
            for source in cases[0].published
        }
        title = cases[0].title if len(cases) == 1 else "All"
        if by_solver:
            yield cases[0]._replace(title=title, published=published), by_solver


def totals_table(table: Table, results: list[Result], comparable: bool) -> str:
    fields = Figures._fields[: Figures._fields.index(table.measure) + 1]
    lines = [["Case", "Solver", *map(str.capitalize, fields), *["Change"] * comparable]]
    for case, by_solver in sections(table, results):
        for source, figures in case.published.items():
            lines.append([case.title, source, *(mean_text([figures], field) for field in fields)])
        to_beat = list(case.published.values())[-1]
        for solver, own in by_solver.items():
            totals = totals_by_seed(own)
            cells = [mean_text(totals, field, spread=True) for field in fields if totals]
            if totals and comparable:
                changes = [change_text(totals, to_beat, f) for f in ("vehicles", table.measure)]
                cells.append(" / ".join(changes))
            lines.append([case.title, solver, *(cells or ["failed"])])
    return markdown(lines)


def classes_table(table: Table, results: list[Result]) -> str:
    def cell(own: list[Result], group: str) -> str:
        totals = totals_by_seed([each for each in own if each.run.instance.group == group])
        fields = ("vehicles", table.measure)
        return " / ".join(mean_text(totals, field) for field in fields) if totals else "failed"

    groups = sorted({result.run.instance.group for result in results})
    lines = [["Case", "Solver", *groups]]
    for case, by_solver in sections(table, results):
        for solver, own in by_solver.items():
            lines.append([case.title, solver, *(cell(own, group) for group in groups)])
    return markdown(lines)


def report(table: Table, results: list[Result], comparable: bool) -> str:
    """`comparable` says that the instances are those of the published figures."""
    return (
        f"## {table.title}\n\n{totals_table(table, results, comparable)}\n"
        f"By class, vehicles / {table.measure}:\n\n{classes_table(table, results)}"
    )
