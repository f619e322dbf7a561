"""The `graphstat` command, which `python -m graphstat` also runs."""

import gc
import os
import sys


def run() -> None:
    """Start quickly: most of a small command's time goes in loading modules and in leaving."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.disable()
    try:
        from graphstat.cli import main

        gc.freeze()
        gc.enable()
        main(prog_name="graphstat")
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception:
        # Python would leave with status 1, which is that of a failed check.
        sys.excepthook(*sys.exc_info())
        sys.exit(3)
    finally:
        gc.freeze()


if __name__ == "__main__":
    run()
