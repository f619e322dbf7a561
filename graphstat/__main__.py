"""The `graphstat` command, which `python -m graphstat` also runs."""

import gc
import os


def run() -> None:
    """Start quickly: most of a small command's time goes in loading modules and in leaving."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()
    from graphstat.cli import main

    gc.freeze()
    gc.enable()
    try:
        main(prog_name="graphstat")
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
