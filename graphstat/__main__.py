"""`python -m graphstat` is the `graphstat` command."""

from graphstat.cli import main

if __name__ == "__main__":
    main(prog_name="graphstat")
