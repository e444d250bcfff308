"""Check that the includes of the given C files point one way, and that only the window sees GTK."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

MAY_INCLUDE = {
    "model": set(),
    "schedule": {"model"},
    "solver": {"model", "schedule"},
    "render": {"model", "schedule"},
    "io": {"model", "schedule", "render"},
    "study": {"model", "schedule", "solver", "render", "io"},
    "cli": {"model", "schedule", "solver", "render", "io", "study"},
    "app": {"model", "schedule", "solver", "render", "io", "study"},
}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^">]+)[">]')
TOOLKIT = ("gtk/", "gdk/", "gsk/", "adwaita.h", "shumate/")
# The audit judges the scheduler, so the two share no logic.
HIDDEN_FROM_AUDIT = ("schedule/clocks", "schedule/retime", "schedule/scheduler")


def objection(path: Path, header: str) -> str | None:
    room, target = path.parts[1], header.partition("/")[0]
    if room not in MAY_INCLUDE:
        return f"the room {room} is not listed in tools/check_includes.py"
    if target == "..":
        return "includes are written from src"
    if target in MAY_INCLUDE and target != room and target not in MAY_INCLUDE[room]:
        return f"{room} may not include {target}"
    if header.startswith(TOOLKIT) and room != "app":
        return "only src/app sees GTK"
    if path.name.startswith("audit") and header.startswith(HIDDEN_FROM_AUDIT):
        return "the audit shares no logic with the scheduler"
    return None


def faults(path: Path) -> Iterator[str]:
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
        if (include := INCLUDE.match(line)) and (why := objection(path, include[1])):
            yield f"{path}:{number}: {include[1]}: {why}"


def main(paths: list[Path]) -> int:
    found = [fault for path in paths if path.parts[0] == "src" for fault in faults(path)]
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main([Path(name) for name in sys.argv[1:]]))
