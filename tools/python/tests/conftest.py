import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[3]


@pytest.fixture(params=["sfmt19937", "xoshiro256pp_x8", "philox4x32", "philox4x64"])
def engine(request):
    return request.param


@pytest.fixture(scope="session")
def fixtures():
    return ROOT / "tests/fixtures"


@pytest.fixture(scope="session")
def cpp_values(tmp_path_factory):
    program = tmp_path_factory.mktemp("cpp") / "reference_values"
    source = ROOT / "tests/programs/reference_values.cpp"
    compiler = os.environ.get("CXX", "c++")
    subprocess.run([compiler, "-std=c++17", f"-I{ROOT}/include", source, "-o", program], check=True)
    rows = (line.split() for line in subprocess.check_output(program, text=True).splitlines())
    return {name: np.array(values, dtype=float) for name, *values in rows}
