"""Instances in Solomon's text format, as far as the benchmark itself has to know them."""

import re
from pathlib import Path
from typing import NamedTuple

MINUTES_IN_HORIZON = 720


class Place(NamedTuple):
    id: int
    x: float
    y: float
    demand: float
    ready: float
    due: float
    service: float


class Instance(NamedTuple):
    path: Path
    capacity: float
    places: list[Place]  # the depot first

    @property
    def name(self) -> str:
        return self.path.stem.upper()

    @property
    def group(self) -> str:
        """Its class: RC1 for RC105 and for RC1_10_4."""
        match = re.match(r"(RC|R|C)[12]", self.name)
        return match[0] if match else "other"

    def in_own_units(self, minutes: float) -> float:
        return minutes * self.places[0].due / MINUTES_IN_HORIZON


def read_instance(path: Path) -> Instance:
    lines = path.read_text(encoding="utf-8", errors="replace").splitlines()
    numbers = [
        line.split() for line in lines if re.fullmatch(r"(\s*-?\d+(\.\d+)?(?!\S))+\s*", line)
    ]
    fleet = [row for row in numbers if len(row) == 2]
    places = [Place(int(row[0]), *map(float, row[1:])) for row in numbers if len(row) == 7]
    if not fleet or len(places) < 2:
        raise ValueError(f"{path} is not in Solomon's format")
    return Instance(path, float(fleet[0][1]), places)
