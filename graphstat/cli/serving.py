"""The command `serve`."""

from contextlib import suppress
from pathlib import Path

import click

from graphstat.cli.terminal import say


@click.command()
@click.argument("problem")
@click.option("--port", type=click.IntRange(0, 65535), help="The port  [default: 8878, or any that is free]")
@click.option("--open", "opens", is_flag=True, help="Open the page in a browser.")
def serve(problem: str, port: int | None, opens: bool) -> None:
    """Drag and edit PROBLEM on a live page, which only this machine can reach. The file is never changed."""
    import asyncio

    from graphstat.live.server import serving

    async def run() -> None:
        async with serving(Path(problem), port) as address:
            say(f"Serving {problem} at {address} until Ctrl+C")
            if opens:
                await asyncio.to_thread(click.launch, address)
            await asyncio.Event().wait()

    with suppress(KeyboardInterrupt):
        asyncio.run(run())
