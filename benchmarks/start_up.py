"""How soon help and the list of templates appear."""

from benchmarks.running import python, show

REPEATS = 15
COMMANDS = {
    "typer": ("-c", "import typer"),
    "--help": ("-m", "infoexam", "--help"),
    "list": ("-m", "infoexam", "list"),
}


def main() -> None:
    rounds = [{name: python(*command).seconds for name, command in COMMANDS.items()} for _ in range(REPEATS)]
    best = {name: min(each[name] for each in rounds) for name in COMMANDS}
    for name in "--help", "list":
        show(f'infoexam {name} / python -c "import typer"', f"{best[name] / best['typer']:.2f}", "at most 4")
