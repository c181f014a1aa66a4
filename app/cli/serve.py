"""`pivotlab serve`, and the flags that name a database."""

import argparse
import os
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from app.cli.inputs import BadInput, Commands, whole_number
from app.settings import Settings

if TYPE_CHECKING:
    from app.store.database import Database


def add_storage_flags(parser: argparse.ArgumentParser) -> None:
    defaults = Settings.from_environment()
    parser.add_argument(
        "--data", default=defaults.data, metavar="DIR", help="the data folder (default: %(default)s)"
    )
    parser.add_argument(
        "--database", default=defaults.database, metavar="URL", help="postgresql://… in place of SQLite"
    )


def settings_of(given: argparse.Namespace) -> Settings:
    return replace(Settings.from_environment(), data=given.data, database=given.database)


@contextmanager
def opened_database(settings: Settings) -> Iterator["Database"]:
    """Any failure of the database is one clear line."""
    from sqlalchemy.exc import SQLAlchemyError

    from app.store.database import Database

    try:
        database = Database(settings.database_url)
    except (SQLAlchemyError, OSError, ValueError) as error:
        raise BadInput(f"pivotlab: cannot open the database: {error}") from None
    try:
        with closing(database):
            yield database
    except SQLAlchemyError as error:
        raise BadInput(f"pivotlab: cannot use the database: {getattr(error, 'orig', error)}") from None


def add_to(commands: Commands) -> None:
    defaults = Settings.from_environment()
    parser = commands.add_parser("serve", help="run the web app (the default)")
    parser.add_argument(
        "--browser",
        action=argparse.BooleanOptionalAction,
        help="open the app in a browser, as `pivotlab` does when no command is named",
    )
    parser.add_argument(
        "--room", action="store_true", help="serve this computer's network, and show the address as a QR code"
    )
    parser.add_argument("--host", help="default: 127.0.0.1, or with --room 0.0.0.0")
    parser.add_argument("--port", type=whole_number, default=8000)
    add_storage_flags(parser)
    parser.add_argument("--workers", type=whole_number, default=1, metavar="N")
    parser.add_argument(
        "--root-path",
        default=defaults.root_path,
        metavar="PREFIX",
        help="the path prefix that a proxy strips",
    )
    parser.add_argument(
        "--trusted-proxies",
        default=defaults.trusted_proxies,
        metavar="ADDRESSES",
        help="whose X-Forwarded-For and X-Forwarded-Proto are believed (default: %(default)s)",
    )
    parser.add_argument(
        "--time-limit",
        type=whole_number,
        default=defaults.time_limit,
        metavar="SECONDS",
        help="for the mathematics of one request (default: %(default)s)",
    )
    parser.add_argument(
        "--keep-days",
        type=whole_number,
        default=defaults.keep_days,
        metavar="DAYS",
        help="how long an unchanged anonymous session is kept, 0 for ever (default: %(default)s)",
    )
    parser.set_defaults(run=serve)


def serve(given: argparse.Namespace) -> None:
    import uvicorn

    from app.cli import laptop
    from app.store.schema import upgrade

    if not given.workers or not given.time_limit or given.port > 65535:
        raise BadInput("pivotlab: --workers and --time-limit must be at least 1, and --port at most 65535")
    prefix = given.root_path.strip("/")
    settings = replace(
        settings_of(given),
        root_path=prefix and f"/{prefix}",
        trusted_proxies=given.trusted_proxies,
        time_limit=given.time_limit,
        keep_days=given.keep_days,
    )
    host = given.host or ("0.0.0.0" if given.room else "127.0.0.1")
    names = laptop.room_addresses(host) if given.room else [host]
    site, *others = (laptop.origin(name, given.port) for name in names)
    with opened_database(settings) as database:  # before any worker starts, so that it is refused once
        upgrade(database)
    settings.export()
    # Not PIVOTLAB_ADDRESS, which would hide a proxy's public address from learning platforms.
    os.environ["PIVOTLAB_LISTENING"] = site
    print(f"Pivotlab is starting at {site}{settings.root_path}/", flush=True)
    if not settings.database:
        print(f"Its data is in {settings.sqlite_file.parent}", flush=True)
    if given.room:
        laptop.show_to_room(site, others)
    if given.browser:
        laptop.open_when_ready(names[0], given.port, "/room" if given.room else "/")
    uvicorn.run(
        "app.server:create_app",
        factory=True,
        host=host,
        port=given.port,
        workers=given.workers,
        root_path=settings.root_path,
        forwarded_allow_ips=settings.trusted_proxies,
        access_log=False,
        log_level="warning",
        timeout_keep_alive=150,  # longer than a proxy keeps an idle connection, so that it closes first
        timeout_graceful_shutdown=3,
    )
