"""Times g++ -O2 on small files, beside the same with <random> and with the last release.

Prints JSON: nanoseconds for each file.
"""

import json
import os
import subprocess
import time
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[1] / "include"
RELEASED = INCLUDE.parent / "build/bench/released/include"

NORMAL = "double f() { Engine e{42}; return space::normal_distribution<>{}(e); }"
COUNTS = """int f(double mean, int t, double p) {
  Engine e{42};
  return space::poisson_distribution<>{mean}(e) + space::binomial_distribution<>{t, p}(e);
}"""
EACH = """void f(std::vector<int>& out, std::vector<double>& means, std::vector<double>& ps) {
  Engine e{42};
  space::fill(out, e, space::each<space::poisson_distribution<>>(means));
  space::fill(out, e, space::each<space::binomial_distribution<>>(out, ps));
}"""


def source(headers: list[str], space: str, engine: str, body: str) -> str:
    includes = "".join(f"#include <{header}>\n" for header in headers)
    return f"{includes}namespace space = {space};\nusing Engine = space::{engine};\n{body}"


def programs() -> dict[str, tuple[str, Path]]:
    """The source of each, and the folder of our headers."""
    boost = ["boost/random/mersenne_twister.hpp", "boost/random/normal_distribution.hpp"]
    found = {
        "normal/std": (source(["random"], "std", "mt19937_64", NORMAL), INCLUDE),
        "normal/Boost": (source(boost, "boost::random", "mt19937_64", NORMAL), INCLUDE),
        "counts/std": (source(["random"], "std", "mt19937_64", COUNTS), INCLUDE),
    }
    for name, header, body in (
        ("normal", "ziggurat", NORMAL),
        ("normal by random.hpp", "random", NORMAL),
        ("counts", "random", COUNTS),
        ("each", "each", EACH),
    ):
        ours = source([f"ziggurat/{header}.hpp"], "ziggurat", "default_engine", body)
        found[f"{name}/ziggurat"] = (ours, INCLUDE)
        if RELEASED.is_dir():
            found[f"{name}/released"] = (ours, RELEASED)
    return found


def main() -> None:
    command = ["g++", "-std=c++17", "-O2", "-c", "-xc++", "-", "-o", os.devnull]
    times: dict[str, list[int]] = {}
    for _ in range(11):
        for name, (text, folder) in programs().items():
            start = time.perf_counter_ns()
            done = subprocess.run([*command, f"-I{folder}"], input=text, text=True, check=False)
            if done.returncode == 0:
                times.setdefault(name, []).append(time.perf_counter_ns() - start)
    print(json.dumps({f"include/{name}": each for name, each in times.items()}))


if __name__ == "__main__":
    main()
