"""Puts the web app together."""

import asyncio
import mimetypes
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager
from importlib.metadata import version

from fastapi import FastAPI
from fastapi.staticfiles import StaticFiles
from starlette.middleware.gzip import GZipMiddleware

from app import assets, features
from app.compute.pool import ComputePool
from app.context import Services
from app.school.gate import SchoolGate
from app.settings import Settings
from app.store import expiry
from app.store.database import Database
from app.store.schema import upgrade
from app.web import refusals
from app.web.bodies import WholeBody
from app.web.rates import RateLimits
from app.web.security import Security
from app.web.send_again import KeepForm


def create_app(settings: Settings | None = None) -> FastAPI:
    settings = settings or Settings.from_environment()
    modules = features.modules("*routes.py")

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        database, compute = Database(settings.database_url), ComputePool(settings.time_limit)
        services = app.state.services = Services(settings, database, compute)
        async with AsyncExitStack() as stack:
            stack.callback(services.database.close)
            stack.callback(services.compute.close)
            services.compute.warm_up()
            upgrade(services.database)
            stack.callback(asyncio.create_task(expiry.keep_sweeping(database, settings.keep_days)).cancel)
            for module in modules:
                if hasattr(module, "lifespan"):
                    await stack.enter_async_context(module.lifespan(services))
            yield

    app = FastAPI(
        title="Pivotlab",
        summary="Operations research, one exact step at a time.",
        version=version("pivotlab"),
        openapi_url="/openapi.json",
        docs_url=None,
        redoc_url=None,
        lifespan=lifespan,
        # It could record what students typed, and looking for a recorder slows every request.
        telemetry={"tracing": False, "metrics": False, "logs": False},
    )
    # Routers are tried in order, and missing all the others would cost a click a third of its time.
    app.router.routes[:0] = [route for module in modules for route in getattr(module, "first_routes", ())]
    for module in sorted(modules, key=lambda module: not hasattr(module, "first_routes")):
        app.include_router(module.router)
    # Windows' registry may call a script plain text, which a browser then refuses to run.
    for suffix, media_type in ((".js", "text/javascript"), (".css", "text/css"), (".svg", "image/svg+xml")):
        mimetypes.add_type(media_type, suffix)
    app.mount("/static", StaticFiles(directory=assets.folder("static")))
    refusals.install(app)
    app.add_middleware(GZipMiddleware, minimum_size=2000, compresslevel=1)
    app.add_middleware(RateLimits)
    app.add_middleware(SchoolGate)
    app.add_middleware(WholeBody)
    app.add_middleware(Security)
    app.add_middleware(KeepForm)  # the last is outermost
    return app
