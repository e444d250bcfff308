"""Print `N passed, N failed` for the TAP cases in Meson's testlog.json."""

import json
import re
import sys
from collections import Counter
from pathlib import Path

CASE = re.compile(r"^(not )?ok\b(.*)$", re.MULTILINE)
NOT_RUN = re.compile(r"#\s*(SKIP|TODO)", re.IGNORECASE)


def count_program(result: str, output: str) -> Counter[str]:
    """Count one program's cases. A crash, a leak or a time-out is a failure of its own."""
    counts: Counter[str] = Counter()
    for failed, rest in CASE.findall(output):
        if NOT_RUN.search(rest):
            counts["skipped"] += 1
        else:
            counts["failed" if failed else "passed"] += 1
    if result not in ("OK", "SKIP", "EXPECTEDFAIL"):
        counts["failed"] = max(counts["failed"], 1)
    elif not counts:
        counts["skipped" if result == "SKIP" else "passed"] = 1
    return counts


def main(log: Path) -> int:
    counts: Counter[str] = Counter()
    lines = log.read_text(encoding="utf-8").splitlines() if log.exists() else []
    for program in map(json.loads, lines):
        counts += count_program(program["result"], program.get("stdout") or "")
    if not counts:
        print("No test was run.")
    if counts["skipped"]:
        print(f"Skipped cases: {counts['skipped']}")
    print(f"{counts['passed']} passed, {counts['failed']} failed")
    return 0 if counts["passed"] and not counts["failed"] else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
