"""Prints the results of bench/run as a table, and draws them.   Usage: plots.py RESULTS PICTURES"""

import json
import sys
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from peers import Result, print_table

WON, LOST, THIRD = "#4c5fd5", "#e99c1a", "#1b9e8a"


def plain_axes(height: float) -> tuple[Any, Any]:
    figure = Figure(figsize=(9, height), dpi=100, layout="constrained")
    axes = figure.subplots()
    axes.spines[["top", "right"]].set_visible(False)
    return figure, axes


def draw_peers(results: list[Result], path: Path) -> None:
    figure, axes = plain_axes(0.5 * len(results) + 0.8)
    ratios = [row.peer_ms / row.tessera_ms for row in results]
    names = [f"{row.task}\n{row.peer}" for row in results]
    axes.barh(
        names, [ratio - 1 for ratio in ratios], left=1, color=[WON if ratio > 1 else LOST for ratio in ratios]
    )
    for place, ratio in enumerate(ratios):
        axes.text(
            max(ratio, 1) * 1.08, place, f"{ratio:.2g}×" if ratio < 10 else f"{ratio:.0f}×", va="center"
        )
    axes.axvline(1, color="grey", linewidth=1)
    axes.set(xscale="log", xlabel="The peer's time over Tessera's; left of 1, Tessera loses")
    axes.set_xlim(min(1, *ratios) / 1.5, max(ratios) * 2)
    axes.tick_params(axis="y", labelsize=9)
    axes.invert_yaxis()
    figure.savefig(path)


def draw_sizes(runs: list[dict[str, Any]], path: Path) -> None:
    figure, axes = plain_axes(3.4)
    for gesture, color in (("pan", WON), ("scale", LOST), ("drag", THIRD)):
        times = [run[f"{gesture}_frame_ms"]["p95"] for run in runs]
        axes.plot([run["nodes"] for run in runs], times, "o-", color=color, label=gesture)
    axes.set(xscale="log", xlabel="Nodes", ylabel="Frame time, p95, in ms", title=runs[0]["renderer"])
    axes.set_ylim(bottom=0)
    axes.legend(frameon=False)
    figure.savefig(path)


def main(results: Path, pictures: Path) -> None:
    peers = [Result(**row) for row in json.loads((results / "peers.json").read_text())]
    print_table(peers)
    draw_peers(peers, pictures / "peers.png")
    draw_sizes(
        [json.loads(line) for line in (results / "sizes.json").read_text().splitlines()],
        pictures / "sizes.png",
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
