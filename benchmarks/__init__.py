"""graphstat and its peers, timed in turn on the same problems: `python -m benchmarks`."""
