"""The benchmark command, on instances whose best plans are known: test-command.py LAYBY_CLI."""

import csv
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

COMMAND = Path(__file__).resolve().parents[2] / "tools/benchmark"
CLI = sys.argv.pop(1)

# A unit is half a minute. Both customers fit in a vehicle of 20: 100 of driving, 20 of service.
INSTANCE = """TINY

VEHICLE
NUMBER CAPACITY
25 {capacity}

CUSTOMER
CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME

0 0 0 0 0 1440 0
1 30 0 10 0 1000 10
2 50 0 10 0 1000 10
"""


class BenchmarkTest(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.write("C101", capacity=20)
        self.write("RC201", capacity=10)

    def write(self, name: str, capacity: int) -> None:
        (self.folder / f"{name}.txt").write_text(INSTANCE.format(capacity=capacity))

    def benchmark(self, status: int, *flags: str, cli: str = CLI) -> str:
        """Its output, without the padding of the tables."""
        command = [sys.executable, "-B", COMMAND, self.folder, "--cli", cli, "--iterations", "20"]
        done = subprocess.run([*command, *flags], capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return " ".join((done.stdout + done.stderr).split())

    def test_totals_stand_beside_the_papers(self) -> None:
        runs = self.folder / "runs.csv"
        output = self.benchmark(0, "--rows", "ec", "--seeds", "1,2", "--csv", str(runs))
        self.assertIn("| EC | Paper, LNS | 433 | 59,862 |", output)
        self.assertIn("| EC | Layby | 3.0 (3 to 3) | 260 (260 to 260) |", output)
        self.assertIn("| EC | Layby | 1.0 / 100 | 2.0 / 160 |", output)
        self.assertNotIn("%", output)
        lines = csv.DictReader(runs.read_text().splitlines())
        self.assertEqual([line["distance"] for line in lines], ["100.0", "160.0"] * 2)

    def test_duration_is_in_the_files_units(self) -> None:
        output = self.benchmark(0, "--rows", "12h", "--match", "C*")
        self.assertIn("| TD0 | Layby | 1 | 100 | 120 |", output)
        self.assertIn("| TD2 | Layby | 1 | 100 | 70 |", output)
        self.assertIn("| All | Paper, LNS | 1,566 | 243,670 | 962,780 |", output)

    def test_a_failed_run_leaves_no_total(self) -> None:
        self.write("RC201", capacity=5)
        output = self.benchmark(1, "--rows", "none")
        self.assertIn("RC201: solve ended with 3", output)
        self.assertIn("| No rules | Layby | failed |", output)
        self.assertIn("| No rules | Layby | 1 / 100 | failed |", output)

    def test_an_illegal_plan_is_caught(self) -> None:
        cheat = self.folder / "cheat"
        cheat.write_text(
            f'#!/bin/sh\n[ "$1" = solve ] && set -- "$@" --capacity 99\nexec "{CLI}" "$@"\n'
        )
        cheat.chmod(0o755)
        output = self.benchmark(1, "--rows", "none", cli=str(cheat))
        self.assertIn("RC201: check ended with 3", output)

    def test_mistakes_are_named(self) -> None:
        self.assertIn("no row 'eu'", self.benchmark(2, "--rows", "ec,eu"))
        self.assertIn("matches *.vrp", self.benchmark(2, "--match", "*.vrp"))
        (self.folder / "notes.txt").write_text("1 2\n")
        self.assertIn("notes.txt is not in Solomon's format", self.benchmark(2))


if __name__ == "__main__":
    unittest.main()
