"""Draws the figure of docs/each.md. Usage: epidemic days | draw_epidemics.py FILE"""

import sys

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure


def main() -> None:
    courses = np.loadtxt(sys.stdin)
    usual, careful = courses[0::2], courses[1::2]
    figure = Figure(figsize=(9, 3), layout="constrained")
    left, middle, right = figure.subplots(1, 3)
    left.plot(usual[0], color="#1f6fb4", label="as usual")
    left.plot(careful[0], color="#e8871e", label="5% fewer contacts")
    left.set(title="two epidemics with one seed", ylabel="people infected")
    left.margins(y=0.35)
    left.set_ylim(bottom=0)
    left.legend(frameon=False, loc="upper left")
    middle.plot((careful - usual).T, color="#1f6fb4", linewidth=0.8)
    middle.set(title="their difference, for ten seeds")
    right.plot((np.roll(careful, 1, axis=0) - usual).T, color="#889", linewidth=0.8)
    right.set(title="the same, with seeds that differ")
    middle.sharey(right)
    for axes in (left, middle, right):
        axes.set(xlabel="day")
        axes.spines[["top", "right"]].set_visible(False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "ziggurat"}):
        figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
