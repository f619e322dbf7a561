"""The server of the live page. This is the only module that uses aiohttp."""

import asyncio
import logging
import re
import socket
from collections.abc import AsyncIterator, Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from aiohttp import WSCloseCode, WSMsgType, web
from aiohttp.typedefs import Handler

from graphstat.api.saving import encoded
from graphstat.errors import ProblemError
from graphstat.live.drawing import draw
from graphstat.live.session import Session
from graphstat.live.watching import Watched
from graphstat.render.viewer import pages

LOOPBACK, USUAL_PORT = "127.0.0.1", 8878

_FORMATS = {"svg": "SVG", "pdf": "PDF", "png": "PNG", "html": "Viewer"}
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:[0-9]{1,5})?", re.IGNORECASE)
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'; connect-src 'self'; img-src data:; base-uri 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_LARGEST = 20 * 2**20
_BETWEEN_LOOKS = 0.25
_FAULT = "graphstat failed on this problem, through a fault of its own; the terminal has the details"

_Result = TypeVar("_Result")


@web.middleware
async def _own_pages_only(request: web.Request, handler: Handler) -> web.StreamResponse:
    """Refuse other sites, whether they ask under their own origin or point a name of theirs at loopback."""
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        raise web.HTTPForbidden(text=f"This page answers only to {LOOPBACK} and localhost.")
    if any(origin.lower() != f"http://{host.lower()}" for origin in request.headers.getall("Origin", ())):
        raise web.HTTPForbidden(text="This page does not answer other sites.")
    return await handler(request)


class _Routes:
    """The page, its socket and its downloads. No route takes the name of a file."""

    def __init__(self, watched: Watched, engine: ThreadPoolExecutor) -> None:
        self._watched, self._engine = watched, engine
        self._lines: set[web.WebSocketResponse] = set()

    async def _work(self, job: Callable[[], _Result]) -> _Result:
        return await asyncio.get_running_loop().run_in_executor(self._engine, job)

    async def page(self, _: web.Request) -> web.Response:
        def rendered() -> str:
            self._watched.look()
            template = pages(Path(__file__).parent).get_template("live.html")
            return template.render(
                plate=self._watched.drawing.plate, sheets=self._watched.drawing.sheets, formats=_FORMATS
            )

        page = (await self._work(rendered)).encode(errors="replace")
        return web.Response(body=page, content_type="text/html", charset="utf-8", headers=_HEADERS)

    async def plate(self, request: web.Request) -> web.Response:
        text, suffix = (await request.read()).decode(errors="replace"), f".{request.match_info['format']}"
        try:
            content = await self._work(lambda: encoded(draw(text, self._watched.file.lists).sheets, suffix))
        except ProblemError as error:
            raise web.HTTPUnprocessableEntity(text=str(error), headers=_HEADERS) from None
        return web.Response(body=content, content_type="application/octet-stream", headers=_HEADERS)

    async def line(self, request: web.Request) -> web.WebSocketResponse:
        line = web.WebSocketResponse(max_msg_size=_LARGEST, compress=False, timeout=1)
        await line.prepare(request)
        session = Session(self._watched.drawing)
        self._lines.add(line)
        watch = asyncio.create_task(self._watch(line))
        try:
            async for message in line:
                if message.type in (WSMsgType.TEXT, WSMsgType.BINARY):
                    await _send(line, await self._answer(session, message.data))
        finally:
            watch.cancel()
            self._lines.discard(line)
        return line

    async def _answer(self, session: Session, request: str) -> dict[str, Any]:
        try:
            return await self._work(lambda: session.answer(request, self._watched.file.lists))
        except Exception:
            # A fault in one drawing must not cost the page its edits.
            logging.getLogger(__name__).exception("The problem could not be drawn")
            return {"type": "refusal", "error": _FAULT}

    async def _watch(self, line: web.WebSocketResponse) -> None:
        told = None
        while True:
            try:
                await self._work(self._watched.look)
            except Exception:
                logging.getLogger(__name__).exception("The file could not be drawn")
            if (news := self._watched.news()) != told:
                await _send(line, told := news)
            await asyncio.sleep(_BETWEEN_LOOKS)

    async def close(self, _: web.Application) -> None:
        await asyncio.gather(*(line.close(code=WSCloseCode.GOING_AWAY) for line in self._lines))


async def _send(line: web.WebSocketResponse, message: dict[str, Any]) -> None:
    with suppress(ConnectionError):
        await line.send_str(msgspec.json.encode(message).decode())


def _listener(port: int | None) -> socket.socket:
    """A socket on loopback. With no port asked for, it takes the usual one or else any that is free."""
    try:
        return socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listener(0)
        reason = (error.strerror or "").partition(" (")[0]
        raise ProblemError(f"--port: {port} cannot be used ({reason}); give another, or none") from None


@asynccontextmanager
async def serving(path: Path, port: int | None = None) -> AsyncIterator[str]:
    """Serve the live page of a problem, and give its address."""
    watched = Watched(path)
    # One thread draws, so that the caches of the renderer are never shared.
    with _listener(port) as listener, ThreadPoolExecutor(1) as engine:
        routes = _Routes(watched, engine)
        application = web.Application(middlewares=[_own_pages_only], client_max_size=_LARGEST)
        application.router.add_get("/", routes.page)
        application.router.add_get("/socket", routes.line)
        application.router.add_post(f"/plate.{{format:{'|'.join(_FORMATS)}}}", routes.plate)
        application.on_shutdown.append(routes.close)
        runner = web.AppRunner(application, access_log=None, shutdown_timeout=1)
        await runner.setup()
        try:
            await web.SockSite(runner, listener).start()
            yield f"http://{LOOPBACK}:{listener.getsockname()[1]}/"
        finally:
            await runner.cleanup()
