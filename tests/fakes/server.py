"""A loopback HTTP server that can stop listening and come back on the same port."""

import asyncio
import socket

from aiohttp import web

HOST = "127.0.0.1"


class Server:
    def __init__(self, routes, middlewares=()):
        app = web.Application(middlewares=middlewares, client_max_size=64 * 2**20)
        app.add_routes(routes)
        self._runner = web.AppRunner(app, access_log=None, shutdown_timeout=0.1)
        self._listener = None
        self._socket = _bind(0)
        self._port = self._socket.getsockname()[1]
        self.url = f"http://{HOST}:{self._port}"

    async def start(self):
        await self._runner.setup()
        await self.listen()

    async def listen(self):
        if self._listener is None:
            self._listener = await asyncio.get_running_loop().create_server(
                self._runner.server, sock=self._socket, backlog=1024
            )

    async def refuse(self):
        if self._listener is None:
            return
        self._listener.close()
        self._listener = None
        # Bound but not listening: connections are refused, and the port is not given away.
        self._socket = _bind(self._port)
        for connection in self._runner.server.connections:
            if connection.transport is not None:
                connection.transport.abort()

    async def stop(self):
        await self.refuse()
        self._socket.close()
        await self._runner.cleanup()


def _bind(port):
    bound = socket.socket()
    bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    bound.bind((HOST, port))
    return bound


def connected(request):
    return request.transport is not None and not request.transport.is_closing()
