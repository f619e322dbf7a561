"""The live page's server, without a browser."""

import asyncio
from pathlib import Path

import aiohttp

from graphstat.live.server import serving


def test_the_server_starts_gives_its_page_and_stops():
    async def fetched():
        async with serving(Path("simple-beam"), 0) as address, aiohttp.ClientSession() as client:
            response = await client.get(address)
            return response.status, await response.text()

    status, page = asyncio.run(fetched())
    assert status == 200
    assert page.startswith("<!doctype html>")
