"""Runs every benchmark, or those named: ``python -m benchmarks building start_up``."""

import platform
import sys
from importlib import import_module

from infoexam.workers import cores

NAMES = (
    "start_up",
    "building",
    "marking",
    "method_marks",
    "choice_guessing",
    "scaling",
    "scan_speed",
    "scan_accuracy",
    "scan_light",
    "server_load",
)


def main() -> None:
    names, sys.argv = sys.argv[1:] or NAMES, sys.argv[:1]
    if unknown := set(names) - set(NAMES):
        sys.exit(f"no benchmark {', '.join(unknown)}; choose from {', '.join(NAMES)}")
    print(f"{platform.system()} {platform.machine()}, {cores()} cores, Python {platform.python_version()}")
    for name in names:
        print(f"\n== {name}", flush=True)
        import_module(f"benchmarks.{name}").main()


if __name__ == "__main__":
    main()
