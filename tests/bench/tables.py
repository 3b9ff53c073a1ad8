"""Prints the tables of docs/performance.md from a run's medians, and writes the data of its plot.

Usage: tables.py FOLDER     (which holds timings.json)
"""
import json
import math
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, Iterable, Union

Cell = Union[str, float]

# For each cell and step: divisions, square roots, and doubles read plus written.
WORK = {"roe/order=1/gamma=2": (2, 1, 4), "roe/order=2/gamma=2": (2, 1, 4),
        "roe/order=2/gamma=1.4": (4, 1, 6), "roe/order=5/gamma=2": (35, 7, 4),
        "kinetic/gamma=1.4": (3, 0, 6), "two-scale/roe": (0, 0, 4),
        "two-fluid-macro/explicit": (6, 0, 8), "two-fluid-macro/implicit": (8, 2, 9)}
EXACT = "two-scale/exact/order=2/mach=0.1/t=1"


class Run:
    """A benchmark that was filtered out reads as NaN."""

    def __init__(self, path: Path) -> None:
        self.medians: dict[str, dict[str, Any]] = {
            row["run_name"].replace("/real_time", "").replace("/iterations:1", ""): row
            for row in json.loads(path.read_text())["benchmarks"]
            if row.get("aggregate_name", "median") == "median"}

    def value(self, name: str, key: str) -> float:
        return self.medians.get(name, {}).get(key, math.nan)

    def __getitem__(self, name: str) -> float:
        return self.value(name, "ns_per_cell_step")


def text(cell: Cell) -> str:
    if isinstance(cell, str):
        return cell
    return "" if math.isnan(cell) else f"{cell:.0f}" if cell >= 100 else f"{cell:#.3g}"


def table(title: str, head: list[str], rows: Iterable[list[Cell]]) -> None:
    lines = [[text(cell) for cell in row] for row in rows]
    lines = [head, *(line for line in lines if any(line[1:]))]
    if len(lines) == 1:
        return
    widths = [max(map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * width for width in widths])
    print(f"\n{title}\n")
    for line in lines:
        print("| " + " | ".join(cell.ljust(width) for cell, width in zip(line, widths)) + " |")


def print_tables(run: Run) -> None:
    standard = sorted(name for name in run.medians if not math.isnan(run[name])
                      and not name.startswith(("plain", "machine", "low-mach"))
                      and ("cells=" not in name or "driven" in name))
    table("Nanoseconds for a cell and step, on 16384 cells and one thread",
          ["Case", "Baroflow", "Plain loop", "Ratio"],
          ([name, run[name], run[f"plain/{name}"], run[f"plain/{name}"] / run[name]]
           for name in standard))
    table("Nanoseconds for a cell and step against the cells, and the gain from a second thread",
          ["Case", "1000", "524288", "10000000", "Two threads on 524288"],
          ([name, *(run[f"{name}/cells={cells}"] for cells in (1000, 524288, 10000000)),
            run[f"{name}/cells=524288"] / run[f"{name}/cells=524288/threads=2"]]
           for name in [*WORK, EXACT]))
    table("On 100 cells: a step of baro_advance on one thread, and others over that",
          ["Case", "Nanoseconds", "Default threads", "baro_step"],
          ([name, 100 * run[f"{name}/cells=100"],
            *(run[f"{name}/cells=100/{way}"] / run[f"{name}/cells=100"]
              for way in ("threads=0", "baro_step"))] for name in WORK))
    table("The paper's case at Mach 1e-4, on 1024 cells to t = 2",
          ["Scheme", "Milliseconds", "Over two-scale", "L1 error of u", "Of (density - 1)/Mach"],
          ([name, run.value(f"low-mach/{name}", "real_time") / 1e6,
            run.value(f"low-mach/{name}", "real_time") / run.value("low-mach/two-scale", "real_time"),
            run.value(f"low-mach/{name}", "velocity_error"),
            run.value(f"low-mach/{name}", "density_error")] for name in ("two-scale", "roe")))
    table("Nanoseconds for a value", ["Operation", "Time"],
          ([name, run[f"machine/{name}"]] for name in ("divide", "root", "copy")))
    limits = {name: (divisions * run["machine/divide"] + roots * run["machine/root"],
                     doubles / 2 * run["machine/copy"])
              for name, (divisions, roots, doubles) in WORK.items()}
    table("The divider's limit on 16384 cells, and memory's on 10000000, with the share reached",
          ["Case", "Divider", "Share", "Memory", "Share"],
          ([name, divider, divider / run[name], memory, memory / run[f"{name}/cells=10000000"]]
           for name, (divider, memory) in limits.items()))


def write_curves(run: Run, folder: Path) -> None:
    curves: dict[str, dict[str, list[tuple[int, str]]]] = defaultdict(lambda: defaultdict(list))
    for name, row in sorted(run.medians.items()):
        if name.startswith("accuracy/"):
            _, problem, label, cells = name.split("/")
            curves[problem][label].append((int(cells), f"{row['real_time'] / 1e9} {row['error']}\n"))
    for problem, labelled in curves.items():
        blocks = (f'"{label}" error\n' + "".join(line for _, line in sorted(points))
                  for label, points in labelled.items())
        (folder / f"{problem}.dat").write_text("\n\n".join(blocks))


if __name__ == "__main__":
    results = Run(Path(sys.argv[1]) / "timings.json")
    print_tables(results)
    write_curves(results, Path(sys.argv[1]))
