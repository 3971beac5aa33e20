"""Draws the figure of docs/quantiles.md. Usage: asian_option | draw_errors.py FILE"""

import sys

import numpy as np
from matplotlib import rc_context
from matplotlib.figure import Figure


def main() -> None:
    paths, quasi, plain = np.loadtxt(sys.stdin, unpack=True)
    figure = Figure(figsize=(5.5, 3.2), layout="constrained")
    axes = figure.subplots()
    axes.loglog(paths, plain, "o-", color="#889", label="plain Monte Carlo")
    axes.loglog(paths, quasi, "o-", color="#1f6fb4", label="Sobol points")
    axes.set(xlabel="paths", ylabel="root mean square error of the price")
    axes.legend(frameon=False)
    axes.spines[["top", "right"]].set_visible(False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "ziggurat"}):
        figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
