"""Try many generated problems, half of them spoiled, and count what becomes of them.

    python tests/long_run.py 100000 [KIND ...] > faults.jsonl

Each fault is printed as a line of JSON with its problem. The counts go to standard error.
"""

import json
import sys
import traceback
import warnings
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from hypothesis import HealthCheck, Phase, given, settings
from spoiling import SOUND, is_drawn, spoiled

_BATCH = 250


def _batch(job):
    kind, sound, size = job
    counts, faults = Counter(), []
    warnings.simplefilter("error")

    @settings(
        max_examples=size,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(SOUND[kind] if sound else spoiled(kind))
    def attempt(problem):
        try:
            counts["drawn" if is_drawn(problem) else "refused"] += 1
        except (Exception, BaseExceptionGroup) as error:
            frame = traceback.extract_tb(error.__traceback__)[-1]
            counts["faults"] += 1
            faults.append(
                {
                    "kind": kind,
                    "sound": sound,
                    "in": frame.name,
                    "error": repr(error)[:300],
                    "problem": problem,
                }
            )

    attempt()
    return kind, counts, faults


def main(count, kinds):
    size = min(_BATCH, -(-count // (2 * len(kinds))))
    jobs = [(kinds[n // 2 % len(kinds)], n % 2 == 0, size) for n in range(-(-count // size))]
    totals = {kind: Counter() for kind in kinds}
    with ProcessPoolExecutor() as pool:
        for kind, counts, faults in pool.map(_batch, jobs):
            totals[kind] += counts
            for fault in faults:
                print(json.dumps(fault), flush=True)
    totals["all"] = sum(totals.values(), Counter())
    for kind, counts in totals.items():
        print(kind, dict(counts), file=sys.stderr)
    return bool(totals["all"]["faults"])


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[1]), sys.argv[2:] or list(SOUND)))
