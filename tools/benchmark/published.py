"""The cases of the paper's Tables 2, 3 and 4, and its totals over Solomon's 56 instances.

Rincon-Garcia, Waterson, Cherrett and Salazar-Arrieta, doi 10.1016/j.tra.2018.10.033. DP* is the
method of Kok et al. (2010) as quoted there; a star means no early or split breaks.
"""

from typing import NamedTuple

CLASS_SIZES = {"C1": 9, "C2": 8, "R1": 12, "R2": 11, "RC1": 8, "RC2": 8}
SOLOMON_56 = {f"{group}{n + 1:02}" for group, size in CLASS_SIZES.items() for n in range(size)}


class Figures(NamedTuple):
    vehicles: float
    distance: float
    duration: float = 0  # in the instance's own units


class Case(NamedTuple):
    row: str  # as --rows takes it
    title: str
    flags: tuple[str, ...]
    published: dict[str, Figures]  # the last is the one to beat


class Table(NamedTuple):
    title: str
    measure: str  # what is minimised after vehicles
    cases: list[Case]

    @property
    def has_total(self) -> bool:
        return self.measure == "duration"


def congested(day: str, *profiles: tuple[tuple[int, int, int], ...]) -> list[Case]:
    flags = ("--rules", "ec", "--minimise", "vehicles,duration", "--day", day, "--congestion")
    sources = ("DP*", "Paper, LNS*", "Paper, LNS")
    return [
        Case(
            day,
            f"TD{level}",
            (*flags, f"TD{level}"),
            {source: Figures(*totals) for source, totals in zip(sources, profile, strict=True)},
        )
        for level, profile in enumerate(profiles)
    ]


TABLES = [
    Table(
        "Table 2: drivers' hours without congestion",
        "distance",
        [
            Case("none", "No rules", ("--rules", "none"), {"Best known": Figures(405, 57187)}),
            Case(
                "unsplit",
                "EC, whole breaks",
                ("--rules", "ec-unsplit"),
                {"DP*": Figures(514, 72464), "Paper, LNS*": Figures(446, 61480)},
            ),
            Case("ec", "EC", ("--rules", "ec"), {"Paper, LNS": Figures(433, 59862)}),
            Case("uk", "EC + UK", ("--rules", "ec+uk"), {"Paper, LNS": Figures(452, 60995)}),
        ],
    ),
    Table(
        "Table 3: EC and congestion in a day of 12 hours",
        "duration",
        congested(
            "12h",
            ((523, 73584, 272160), (447, 64780, 263066), (433, 60183, 259603)),
            ((494, 73808, 254240), (414, 64756, 247759), (401, 60461, 236927)),
            ((458, 74256, 243712), (384, 65069, 237819), (374, 61200, 235946)),
            ((458, 74480, 236768), (368, 63848, 233169), (358, 61826, 230304)),
        ),
    ),
    Table(
        "Table 4: EC and congestion in a day of 16 hours",
        "duration",
        congested(
            "16h",
            ((504, 75040, 274512), (443, 61499, 264557), (437, 60664, 261729)),
            ((474, 76664, 256200), (413, 64757, 249032), (405, 62255, 248195)),
            ((454, 76720, 244104), (380, 61947, 237901), (374, 61556, 238322)),
            ((436, 78064, 238616), (362, 63895, 233113), (360, 62703, 232554)),
        ),
    ),
]
ROWS = list(dict.fromkeys(case.row for table in TABLES for case in table.cases))
