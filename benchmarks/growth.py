"""What a large plate costs in a process of its own: `python -m benchmarks.growth arch 20000 OUT.svg`."""

import json
import sys
import time
import tracemalloc
from pathlib import Path

import graphstat
from benchmarks import problems


def measure(name: str, size: int, out: str) -> dict[str, float]:
    """The least time to solve and save, the most memory that allocates, and the whole process's peak."""
    problem = getattr(problems, name)(size)
    seconds = []
    for _ in range(5):
        start = time.perf_counter()
        graphstat.solve(problem).save(out)
        seconds.append(time.perf_counter() - start)
    # Linux's own figure: getrusage would count the memory of the process that started this one.
    resident = 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    tracemalloc.start()
    graphstat.solve(problem).save(out)
    return {"seconds": min(seconds), "allocated": tracemalloc.get_traced_memory()[1], "resident": resident}


if __name__ == "__main__":
    print(json.dumps(measure(sys.argv[1], int(sys.argv[2]), sys.argv[3])))
