"""Check that po/POTFILES names every file with text to translate, and that po/*.po are sound.

A string without a translation is no fault: it is shown in English.
"""

import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

MARKED = re.compile(r'\b(?:N?C?_|Q_|ngettext)\(\s*"|\btranslatable=')
# Properties of a template that people read, holding words and not marked.
UNMARKED = re.compile(
    r'<(?:property|attribute) name="(?:label|title|subtitle|description|heading|body|'
    r'tooltip-text|placeholder-text)">(?!Layby<)[^<]*[a-z]{3}'
)


def translatable_files() -> set[str]:
    sources = [*Path("src").rglob("*.[ch]"), *Path("ui").rglob("*.ui")]
    marked = [path for path in sources if MARKED.search(path.read_text(encoding="utf-8"))]
    return {str(path) for path in [*marked, *Path("data").glob("*.in")]}


def listed_in(name: str) -> set[str]:
    lines = Path(name).read_text(encoding="utf-8").splitlines()
    return {line for line in lines if line and not line.startswith("#")}


def compare(name: str, wanted: set[str]) -> Iterator[str]:
    listed = listed_in(name)
    yield from (f"{name}: add {entry}" for entry in sorted(wanted - listed))
    yield from (f"{name}: remove {entry}" for entry in sorted(listed - wanted))


def unmarked_words() -> Iterator[str]:
    for path in sorted(Path("ui").rglob("*.ui")):
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1):
            if UNMARKED.search(line):
                yield f'{path}:{number}: add translatable="yes"'


def catalogue_faults(catalogue: Path) -> Iterator[str]:
    """Compare each translation's format directives and plural forms with its English."""
    command = ["msgfmt", "--check", "--output-file=/dev/null", str(catalogue)]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    if result.returncode != 0:
        yield result.stderr


def main() -> int:
    catalogues = sorted(Path("po").glob("*.po"))
    faults = [
        *compare("po/POTFILES", translatable_files()),
        *compare("po/LINGUAS", {path.stem for path in catalogues}),
        *unmarked_words(),
        *(fault for path in catalogues for fault in catalogue_faults(path)),
    ]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
