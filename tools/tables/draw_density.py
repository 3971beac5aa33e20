"""Draws the layers under two peaks. Usage: ziggurat-two-peaks | draw_density.py docs/density.svg"""

import itertools
import sys

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

Doubles = NDArray[np.float64]
BLUE, ORANGE = "#1f6fb4", "#f0a04b"


def draw(axes: Axes, layers: Doubles, strips: Doubles, low: float, high: float, every: int) -> None:
    """Between two values of x, with a line over one layer in `every`."""
    near = strips[(strips[:, 0] > low - 0.02) & (strips[:, 0] < high + 0.02)]
    x, floor, height, curve = near[:: max(every // 8, 1)].T
    axes.fill_between(x, floor + height, step="post", color=ORANGE, linewidth=0, label="strips")
    axes.fill_between(x, floor, step="post", color=BLUE, linewidth=0, label="layers")
    for _, rows in itertools.groupby(layers, lambda row: (row[0], row[1] > 0)):
        start, width, thickness = np.array(list(rows)).T
        tops = np.cumsum(thickness)
        seen = (tops > floor.min() * 0.9) & (tops < floor.max() * 1.1)
        lines = (column[seen][::every] for column in (tops, start, start + width))
        axes.hlines(*lines, color="white", linewidth=0.5)
    axes.plot(x, curve, color="black", linewidth=0.7, label="density")
    axes.set(xlim=(low, high), xlabel="x", yticks=[])


def main() -> None:
    lines = [line.split() for line in sys.stdin]
    layers, strips = (
        np.array([line[1:] for line in lines if line[0] == kind], float)
        for kind in ("layer", "strip")
    )
    figure = Figure(figsize=(10, 3.3), layout="constrained")
    whole, top = figure.subplots(1, 2, width_ratios=[3, 2])
    draw(whole, layers, strips, -1.9, 1.9, 32)
    whole.set(ylim=(0, None), title=f"{len(layers)} layers, a line at every 32nd")
    whole.legend(frameon=False, loc="upper left")
    peak, height = strips[strips[:, 3].argmax(), [0, 3]]
    draw(top, layers, strips, peak - 0.15, peak + 0.15, 1)
    top.set(ylim=(0.87 * height, 1.01 * height), title="the higher peak, with every layer")
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "ziggurat"}):
        figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
