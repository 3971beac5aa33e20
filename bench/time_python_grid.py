"""Times every method of both generators beside NumPy's, from one value to 100,000, and five jobs.

Prints Markdown: the speed over NumPy's default_rng, and every cell that NumPy wins. A pattern as
the argument keeps only the rows whose name has it.
"""

import importlib
import random
import re
import statistics
import sys
import timeit
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

import ziggurat

COUNTS = (1, 3, 10, 100, 1000, 100_000)
SMALL = 100
ROUNDS = 7
CLOSE_ROUNDS = 31  # A job, or a cell that NumPy may win, is timed afresh with this many.
SECONDS = 2e-4  # Of each round, unless one call takes longer.
GENERATORS: dict[str, Callable[[int], np.random.Generator]] = {
    "NumPy": np.random.default_rng,
    "fast_rng": ziggurat.fast_rng,
    "default_rng": ziggurat.default_rng,
}
LAWS: dict[str, dict[str, float]] = {
    "beta": {"a": 2.0, "b": 5.0},
    "binomial": {"n": 100, "p": 0.3},
    "chisquare": {"df": 5.0},
    "exponential": {"scale": 2.0},
    "f": {"dfnum": 5.0, "dfden": 10.0},
    "gamma": {"shape": 2.5, "scale": 2.0},
    "geometric": {"p": 0.2},
    "gumbel": {"loc": 1.0, "scale": 2.0},
    "hypergeometric": {"ngood": 60, "nbad": 120, "nsample": 30},
    "integers": {"low": 0, "high": 10},
    "laplace": {"loc": 1.0, "scale": 2.0},
    "logistic": {"loc": 1.0, "scale": 2.0},
    "lognormal": {"mean": 1.0, "sigma": 0.5},
    "logseries": {"p": 0.6},
    "negative_binomial": {"n": 5, "p": 0.4},
    "noncentral_chisquare": {"df": 4.0, "nonc": 5.0},
    "noncentral_f": {"dfnum": 4.0, "dfden": 10.0, "nonc": 5.0},
    "normal": {"loc": 1.0, "scale": 2.0},
    "pareto": {"a": 3.0},
    "poisson": {"lam": 7.0},
    "power": {"a": 3.0},
    "random": {},
    "rayleigh": {"scale": 2.0},
    "standard_cauchy": {},
    "standard_exponential": {},
    "standard_gamma": {"shape": 2.5},
    "standard_normal": {},
    "standard_t": {"df": 5.0},
    "triangular": {"left": 0.0, "mode": 1.0, "right": 3.0},
    "uniform": {"low": 1.0, "high": 3.0},
    "vonmises": {"mu": 1.0, "kappa": 4.0},
    "wald": {"mean": 2.0, "scale": 3.0},
    "weibull": {"a": 1.7},
    "zipf": {"a": 3.0},
}
SOURCE = np.random.default_rng(0)


class Cell(NamedTuple):
    row: str
    values: int  # How many one call draws, or 0 for a job.
    statement: str
    names: dict[str, Any]


def varied(x: float, count: int) -> Any:
    """An array of parameters from x to 1.5 x."""
    return (x * SOURCE.uniform(1, 1.5, count)).astype(type(x))


def scalar_cells(count: int) -> Iterator[Cell]:
    size = [f"size={count}"] * (count > 1)
    for name, parameters in LAWS.items():
        by_position = [*parameters, *([str(count)] * (count > 1))]
        forms: dict[str, tuple[list[str], dict[str, Any]]] = {"numbers": (by_position, parameters)}
        if parameters:
            forms["NumPy scalars"] = (
                by_position,
                {k: np.array(x)[()] for k, x in parameters.items()},
            )
            forms["arrays"] = [*parameters], {k: varied(x, count) for k, x in parameters.items()}
        if parameters or size:
            forms["keywords"] = [*(f"{k}={k}" for k in parameters), *size], parameters
        for form, (words, names) in forms.items():
            yield Cell(f"{name}, {form}", count, f"rng.{name}({', '.join(words)})", names)


def other_cells(count: int) -> Iterator[Cell]:
    size = count if count > 1 else None
    names = {
        "n": count,
        "size": size,
        "items": np.arange(count, dtype=float),
        "narrow": np.arange(count, dtype=np.int32),
        "table": np.ones((count, 3)),
        "listed": list(range(count)),
        "p": np.array([0.1, 0.2, 0.3, 0.4]),
        "weights": SOURCE.dirichlet(np.ones(count)),
        "alpha": varied(1.0, count),
        "rows": SOURCE.dirichlet(np.ones(4), count),
        "mean": np.zeros(4),
        "cov": np.eye(4) + 1,
    }
    for row, call in {
        "bytes": "bytes(n)",
        "choice of 1000": "choice(1000, size)",
        "choice of a list": "choice(['a', 'b', 'c'], size)",
        "choice by 4 weights": "choice(4, size, p=p)",
        "choice, one by many weights": "choice(n, p=weights)",
        "choice, a hundredth without replacement": "choice(100 * n, n, replace=False)",
        "choice, a tenth without replacement": "choice(10 * n, n, replace=False)",
        "choice, half by weights without replacement": "choice(n, n // 2, False, weights)",
        "dirichlet of 4": "dirichlet(p, size)",
        "dirichlet, one of many": "dirichlet(alpha)",
        "integers, int32": "integers(10, size=size, dtype='int32')",
        "multinomial of 4": "multinomial(100, p, size)",
        "multinomial, one of many": "multinomial(100, weights)",
        "multinomial, rows of 4": "multinomial(100, rows)",
        "multivariate_hypergeometric of 3": "multivariate_hypergeometric([30, 20, 50], 20, size)",
        "multivariate_normal of 4": "multivariate_normal(mean, cov, size, method='cholesky')",
        "permutation": "permutation(n)",
        "permutation of an array": "permutation(items)",
        "permuted": "permuted(table, axis=1)",
        "shuffle of a list": "shuffle(listed)",
        "shuffle of doubles": "shuffle(items)",
        "shuffle of int32": "shuffle(narrow)",
        "shuffle of rows": "shuffle(table)",
    }.items():
        yield Cell(row, count, f"rng.{call}", names)


def gibbs(rng: np.random.Generator) -> None:
    """The eight schools, with a normal prior on their means."""
    y, variances = np.array([28.0, 8, -3, 7, -1, 1, 18, 12]), np.linspace(9, 18, 8) ** 2
    mu, tau2 = 0.0, 25.0
    for _ in range(300):
        v = 1 / (1 / variances + 1 / tau2)
        theta = rng.normal(v * (y / variances + mu / tau2), np.sqrt(v))
        mu = rng.normal(theta.mean(), np.sqrt(tau2 / 8))
        tau2 = (np.sum((theta - mu) ** 2) + 1) / rng.chisquare(7)


def gillespie(rng: np.random.Generator) -> None:
    """Immigration, birth and death."""
    count, time = 50, 0.0
    for _ in range(300):
        rates = np.array([5.0, 0.4 * count, 0.5 * count])
        total = rates.sum()
        time += rng.exponential(1 / total)
        count += (1, 1, -1)[rng.choice(3, p=rates / total)]


def whole_jobs() -> Iterator[Cell]:
    names = {
        "optimize": importlib.import_module("scipy.optimize"),
        "sparse": importlib.import_module("scipy.sparse"),
        "bounds": [(-5, 5)] * 5,
        "f": lambda x: x @ x,
        "gibbs": gibbs,
        "gillespie": gillespie,
    }
    for row, statement in {
        "differential_evolution": "optimize.differential_evolution("
        "f, bounds, maxiter=10, tol=0, polish=False, rng=rng)",
        "dual_annealing": "optimize.dual_annealing("
        "f, bounds, maxiter=50, no_local_search=True, rng=rng)",
        "sparse.random_array": "sparse.random_array((3000, 3000), density=0.01, rng=rng)",
        "a Gibbs sampler of eight groups": "gibbs(rng)",
        "a Gillespie loop": "gillespie(rng)",
    }.items():
        yield Cell(row, 0, statement, names)
    for size in (200, 500):
        factor = SOURCE.normal(size=(size, size))
        names = {"mean": np.zeros(size), "cov": factor @ factor.T}
        for draws in (1, 1000):
            call = f"rng.multivariate_normal(mean, cov, {draws}, method='cholesky')"
            yield Cell(f"multivariate_normal of {size}, {draws} at a time", 0, call, names)


def speeds(cell: Cell, rounds: int = ROUNDS) -> list[float]:
    """Of our two over NumPy. The three take turns, so that a noisy moment falls on all alike."""
    timers = [
        timeit.Timer(cell.statement, globals=cell.names | {"rng": make(1)})
        for make in GENERATORS.values()
    ]
    once = min(timer.timeit(1) for timer in timers * 2)
    number = max(1, int(SECONDS / once))
    times: list[list[float]] = [[] for _ in timers]
    for _ in range(rounds):
        for i in random.sample(range(len(timers)), len(timers)):
            times[i].append(timers[i].timeit(number))
    found = [
        statistics.median(a / b for a, b in zip(times[0], ours, strict=True)) for ours in times[1:]
    ]
    is_close = rounds == ROUNDS and (min(found) < 1.1 or not cell.values)
    return speeds(cell, CLOSE_ROUNDS) if is_close else found


def print_rows(heading: list[str], rows: list[list[str]]) -> None:
    for row in (heading, ["---"] * len(heading), *rows):
        print(f"| {' | '.join(row)} |")
    print()


def main() -> None:
    cells = [x for count in COUNTS for x in (*scalar_cells(count), *other_cells(count))]
    cells = [x for x in (*cells, *whole_jobs()) if re.search("".join(sys.argv[1:]), x.row)]
    found = {(cell.row, cell.values): speeds(cell) for cell in cells}
    grid = {key: both for key, both in found.items() if key[1]}
    for i, who in enumerate(list(GENERATORS)[1:]):
        rows = [
            [row, *(f"{grid[row, n][i]:.2f}" if (row, n) in grid else "" for n in COUNTS)]
            for row in dict.fromkeys(row for row, _ in grid)
        ]
        if grid:
            columns = [[both[i] for (_, n), both in grid.items() if n == count] for count in COUNTS]
            rows.append(
                ["geometric mean", *(f"{statistics.geometric_mean(x):.2f}" for x in columns)]
            )
            rows.append(["least", *(f"{min(x):.2f}" for x in columns)])
            print_rows([who, *map(str, COUNTS)], rows)
            small = statistics.geometric_mean(
                both[i] for (_, n), both in grid.items() if n <= SMALL
            )
            print(f"Of {len(grid)} cells, those up to {SMALL} values have the mean {small:.2f}.\n")
        lost = [[row, str(n), f"{both[i]:.2f}"] for (row, n), both in grid.items() if both[i] < 1]
        print_rows([f"NumPy wins over {who}", "values", "speed"], sorted(lost))
    jobs = [[row, *(f"{x:.2f}" for x in both)] for (row, n), both in found.items() if not n]
    print_rows(["A job", *list(GENERATORS)[1:]], jobs)


if __name__ == "__main__":
    main()
