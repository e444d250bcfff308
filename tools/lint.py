"""Run every linter on the project's files, or on those given: lint.py BUILD_FOLDER [FILE...]."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent


def project_files(within: list[Path]) -> list[Path]:
    """List what .gitignore leaves, relative to the root. The tree need not be a clone."""
    with TemporaryDirectory() as empty:
        subprocess.run(["git", "init", "--quiet", "--bare", empty], check=True)
        git = ["git", f"--git-dir={empty}", "--work-tree=."]
        command = [*git, "ls-files", "-z", "--others", "--exclude-standard", "--"]
        listing = subprocess.check_output([*command, *map(str, within)], cwd=ROOT, text=True)
    return sorted({Path(name) for name in listing.split("\0") if (ROOT / name).is_file()})


def is_script(path: Path, interpreter: bytes) -> bool:
    with (ROOT / path).open("rb") as file:
        first_line = file.readline(80)
    return first_line.startswith(b"#!") and interpreter in first_line


def generate_headers(build: Path) -> None:
    """Make the headers that the build writes, without which clang-tidy cannot parse their users."""
    targets = json.loads((build / "meson-info" / "intro-targets.json").read_text(encoding="utf-8"))
    outputs = [Path(name) for target in targets for name in target["filename"]]
    if headers := [str(path.relative_to(build)) for path in outputs if path.suffix == ".h"]:
        subprocess.run(["ninja", "-C", build, *headers], check=True, stdout=subprocess.DEVNULL)


def commands_for(files: list[Path], build: Path) -> list[list[str]]:
    c_files = [path for path in files if path.suffix in (".c", ".h")]
    python = [path for path in files if path.suffix == ".py" or is_script(path, b"python")]
    shell = [path for path in files if path.suffix == ".bash" or is_script(path, b"sh")]
    checks = [
        (["clang-format", "--dry-run", "--Werror"], c_files),
        ([sys.executable, "tools/check_includes.py"], c_files),
        (["shellcheck", "--external-sources"], shell),
        (["ruff", "check", "--quiet"], python),
        (["ruff", "format", "--check", "--quiet"], python),
        (["mypy"], [path for path in python if path.parts[0] != "tests"]),
    ]
    always = [[sys.executable, "tools/check_translations.py"]]
    tidy = ["clang-tidy", "--quiet", "-p", str(build)]
    checks += [(tidy, [path]) for path in c_files if path.suffix == ".c"]
    return always + [[*command, *map(str, paths)] for command, paths in checks if paths]


def passes(command: list[str]) -> bool:
    result = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if result.returncode != 0:
        print(f"--- {Path(command[0]).name}\n{result.stdout}", flush=True)
    return result.returncode == 0


def main(build: Path, names: list[str]) -> int:
    if missing := [name for name in names if not Path(name).exists()]:
        sys.exit(f"lint: no such file: {', '.join(missing)}")
    files = project_files([Path(name).resolve() for name in names])
    generate_headers(build)
    commands = commands_for(files, build)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = list(pool.map(passes, commands)).count(False)
    print(f"Lint: {failures} of {len(commands)} checks on {len(files)} files found faults.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), sys.argv[2:]))
