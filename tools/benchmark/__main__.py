"""Plan a folder of Solomon-format instances, and print the paper's Tables 2, 3 and 4 beside ours.

Every plan is judged by `layby-cli check`. The tables go to standard output as Markdown, and the
exit status is 1 if any run failed.
"""

import argparse
import csv
import importlib.util
import os
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

from published import ROWS, SOLOMON_56, TABLES, Figures, Table
from report import report
from runs import PYVRP_WAYS, Budget, Result, Run, perform
from solomon import Instance, read_instance


def positive(kind: Callable[[str], float]) -> Callable[[str], float]:
    def positive_number(text: str) -> float:
        if not 0 < kind(text) < float("inf"):
            raise ValueError(text)
        return kind(text)

    return positive_number


def row_list(text: str) -> list[str]:
    if unknown := [row for row in text.split(",") if row not in ROWS]:
        raise argparse.ArgumentTypeError(f"no row {unknown[0]!r}; there are {','.join(ROWS)}")
    return text.split(",")


def seed_list(text: str) -> list[int]:
    return list(dict.fromkeys(map(int, text.split(","))))


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="./run benchmark", description=__doc__, allow_abbrev=False
    )
    add = parser.add_argument
    add("folder", type=Path, help="where the instances are")
    add("--match", default="*.txt", metavar="GLOB", help="which of its files (default: *.txt)")
    add("--rows", type=row_list, default=ROWS, help=f"any of {','.join(ROWS)} (default: all)")
    add("--seeds", type=seed_list, default=[1], help="such as 1,2,3 (default: 1)")
    limit = parser.add_mutually_exclusive_group().add_argument
    limit("--time", type=positive(float), default=2, help="seconds a run (default: 2)")
    limit("--iterations", type=positive(int), help="a run, for figures that repeat exactly")
    add("--threads", type=positive(int), default=1, help="of each run (default: 1)")
    add("--jobs", type=positive(int), help="runs at once (default: as many as fill the cores)")
    add("--method", choices=["default", "paper"], default="default", help="Layby's search")
    add("--pyvrp", action="store_true", help="run PyVRP too, on the row without rules")
    add("--csv", type=argparse.FileType("w", 1, "utf-8"), help="write a line for each run here")
    add("--cli", type=Path, default=Path(__file__).parents[2] / "build/layby-cli", help="layby-cli")
    return parser


def read_instances(options: argparse.Namespace) -> list[Instance]:
    paths = sorted(options.folder.resolve().glob(options.match))
    if not paths:
        raise ValueError(f"no file in {options.folder} matches {options.match}")
    return list(map(read_instance, paths))


def check_programs(options: argparse.Namespace) -> None:
    if not os.access(options.cli, os.X_OK):
        raise ValueError(f"{options.cli} cannot be run")
    if options.pyvrp and (options.iterations or "none" not in options.rows):
        raise ValueError("--pyvrp needs --time and the row none")
    if options.pyvrp and not importlib.util.find_spec("pyvrp"):
        raise ValueError("PyVRP is not installed; ./run benchmark installs it")


def list_runs(table: Table, instances: list[Instance], options: argparse.Namespace) -> list[Run]:
    return [
        Run(case, solver, seed, instance)
        for case in table.cases
        if case.row in options.rows
        for solver in ["Layby", *(PYVRP_WAYS if options.pyvrp and case.row == "none" else [])]
        for seed in options.seeds
        for instance in instances
    ]


def record(result: Result, options: argparse.Namespace) -> None:
    run = result.run
    names = [run.case.row, run.case.title, run.solver, run.seed, run.instance.name]
    if result.fault:
        print(f"{', '.join(map(str, names))}: {result.fault}", file=sys.stderr)
    if options.csv:
        figures = [round(figure, 3) for figure in result.figures] if result.figures else [""] * 3
        csv.writer(options.csv).writerow([*names, *figures, f"{result.seconds:.2f}", result.fault])


def perform_all(runs: list[Run], budget: Budget, options: argparse.Namespace) -> list[Result]:
    results: list[Result] = []
    with ThreadPoolExecutor(options.jobs) as pool:
        for result in pool.map(partial(perform, options.cli.resolve(), budget), runs):
            results.append(result)
            record(result, options)
            if sys.stderr.isatty():
                print(f"{len(results)} of {len(runs)} runs", end="\r", file=sys.stderr)
    return results


def describe(options: argparse.Namespace, n_instances: int, comparable: bool) -> str:
    limit = f"{options.iterations} iterations" if options.iterations else f"{options.time:g} s"
    text = (
        f"Instances: {n_instances}. Method: {options.method}. Each run: {limit}. "
        f"Threads a run: {options.threads}. Runs at once: {options.jobs}. "
        f"Seeds: {', '.join(map(str, options.seeds))}.\n"
        "Figures are totals over the instances: the mean of the seeds, and their range.\n"
    )
    if comparable:
        return text + "Change is against the last published line of the case, vehicles first.\n"
    return text + "The published lines are for Solomon's 56 instances, which these are not.\n"


def main() -> int:
    parser = make_parser()
    options = parser.parse_args()
    try:
        check_programs(options)
        instances = read_instances(options)
    except (OSError, ValueError, NotImplementedError) as error:
        parser.error(str(error))
    options.jobs = options.jobs or max(len(os.sched_getaffinity(0)) // options.threads, 1)
    budget = Budget(options.method, options.time, options.iterations, options.threads)
    comparable = {instance.name for instance in instances} == SOLOMON_56 and all(
        len(instance.places) == 101 for instance in instances
    )

    if options.csv:
        names = ["row", "case", "solver", "seed", "instance", *Figures._fields, "seconds", "fault"]
        csv.writer(options.csv).writerow(names)
    print(describe(options, len(instances), comparable), flush=True)
    everything: list[Result] = []
    for table in TABLES:
        if results := perform_all(list_runs(table, instances, options), budget, options):
            print(report(table, results, comparable), flush=True)
            everything += results
    failed = sum(result.figures is None for result in everything)
    longest = max(result.seconds for result in everything)
    print(f"Runs: {len(everything)}. Failed: {failed}. The longest took {longest:.1f} s.")
    return 1 if failed else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit(130)
