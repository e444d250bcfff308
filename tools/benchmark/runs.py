"""One plan for one instance, by Layby or by PyVRP. Either way `layby-cli check` judges it."""

import subprocess
import sys
import tempfile
import time
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import NamedTuple

from published import Case, Figures
from solomon import Instance

PYVRP_WAYS = {"PyVRP, fixed cost": "fixed-cost", "PyVRP, shrinking": "shrink"}


class Budget(NamedTuple):
    method: str
    seconds: float
    iterations: int | None  # in place of the seconds
    threads: int

    def flags(self) -> list[object]:
        limit = ("--iterations", self.iterations) if self.iterations else ("--time", self.seconds)
        return [*limit, "--method", self.method, "--threads", self.threads]


class Run(NamedTuple):
    case: Case
    solver: str  # Layby, or one of PYVRP_WAYS
    seed: int
    instance: Instance


class Result(NamedTuple):
    run: Run
    seconds: float
    figures: Figures | None
    fault: str = ""  # why there are no figures


class RunError(Exception):
    pass


def call(step: str, *command: object) -> str:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        last_words = (done.stderr.strip() or done.stdout.strip()).rpartition("\n")[2]
        raise RunError(f"{step} ended with {done.returncode}: {last_words}")
    return done.stdout


def make_schedule(cli: Path, budget: Budget, run: Run, schedule: Path) -> None:
    day, flags = run.instance.path, [*run.case.flags, "-o", schedule]
    if run.solver in PYVRP_WAYS:
        script = Path(__file__).with_name("solve_with_pyvrp.py")
        arguments = (day, PYVRP_WAYS[run.solver], budget.seconds, run.seed)
        routes = schedule.with_suffix(".sol")
        routes.write_text(call("PyVRP", sys.executable, script, *arguments), encoding="utf-8")
        call("retime", cli, "retime", day, routes, *flags)
    else:
        call("solve", cli, "solve", day, *flags, *budget.flags(), "--seed", run.seed)


def checked_figures(cli: Path, run: Run, schedule: Path) -> Figures:
    call("check", cli, "check", run.instance.path, schedule, *run.case.flags)
    root = ElementTree.parse(schedule).getroot()
    if unserved := root.findall("unserved"):
        raise RunError(f"{len(unserved)} unserved")
    totals = root.findall("totals")[0].attrib
    duration = run.instance.in_own_units(float(totals["duration"]))
    return Figures(int(totals["vehicles"]), float(totals["distance"]), duration)


def perform(cli: Path, budget: Budget, run: Run) -> Result:
    began = time.monotonic()
    with tempfile.TemporaryDirectory(prefix="layby-benchmark-") as folder:
        schedule = Path(folder, "schedule.xml")
        try:
            make_schedule(cli, budget, run, schedule)
            seconds = time.monotonic() - began
            return Result(run, seconds, checked_figures(cli, run, schedule))
        except RunError as error:
            return Result(run, time.monotonic() - began, None, str(error))
