"""Times g++ -O2 on a file that draws one normal variate. Prints JSON: nanoseconds for each file."""

import json
import os
import subprocess
import time
from pathlib import Path

INCLUDE = Path(__file__).resolve().parents[1] / "include"
RELEASED = INCLUDE.parent / "build/bench/released/include"
PROGRAMS = {
    "ziggurat": (["ziggurat/ziggurat.hpp"], "ziggurat::default_engine", "ziggurat"),
    "released": (["ziggurat/ziggurat.hpp"], "ziggurat::default_engine", "ziggurat"),
    "random.hpp": (["ziggurat/random.hpp"], "ziggurat::default_engine", "ziggurat"),
    "released random.hpp": (["ziggurat/random.hpp"], "ziggurat::default_engine", "ziggurat"),
    "std": (["random"], "std::mt19937_64", "std"),
    "Boost": (
        ["boost/random/mersenne_twister.hpp", "boost/random/normal_distribution.hpp"],
        "boost::random::mt19937_64",
        "boost::random",
    ),
}


def main() -> None:
    command = ["g++", "-std=c++17", "-O2", "-c", "-xc++", "-", "-o", os.devnull]
    times: dict[str, list[int]] = {}
    for _ in range(21):
        for name, (headers, engine, space) in PROGRAMS.items():
            source = "".join(f"#include <{header}>\n" for header in headers)
            source += (
                f"double f() {{ {engine} e{{42}}; return {space}::normal_distribution<>{{}}(e); }}"
            )
            folder = RELEASED if name.startswith("released") else INCLUDE
            start = time.perf_counter_ns()
            done = subprocess.run([*command, f"-I{folder}"], input=source, text=True, check=False)
            if done.returncode == 0:
                times.setdefault(name, []).append(time.perf_counter_ns() - start)
    print(json.dumps({f"include/{name}": each for name, each in times.items()}))


if __name__ == "__main__":
    main()
