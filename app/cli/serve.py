"""`pivotlab serve`."""

import argparse
from dataclasses import replace

from app.cli.inputs import BadInput, Commands
from app.settings import Settings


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


def add_to(commands: Commands) -> None:
    parser = commands.add_parser("serve", help="run the web app (the default)")
    parser.add_argument("--host", default="127.0.0.1")
    parser.add_argument("--port", type=int, default=8000)
    add_storage_flags(parser)
    parser.add_argument("--workers", type=int, default=1, metavar="N")
    parser.add_argument(
        "--root-path",
        default=Settings.from_environment().root_path,
        metavar="PREFIX",
        help="the path prefix that a proxy strips",
    )
    parser.set_defaults(run=serve)


def serve(given: argparse.Namespace) -> None:
    import uvicorn
    from sqlalchemy.exc import SQLAlchemyError

    from app.store.database import Database
    from app.store.schema import upgrade

    settings = replace(settings_of(given), root_path=given.root_path.rstrip("/"))
    try:
        # Before any worker starts, so that a refusal is one clear line.
        database = Database(settings.database_url)
        upgrade(database)
        database.close()
    except (SQLAlchemyError, OSError) as error:
        raise BadInput(f"pivotlab: cannot open the database: {getattr(error, 'orig', error)}") from None
    settings.export()
    print(f"Pivotlab is starting at http://{given.host}:{given.port}{settings.root_path}/", flush=True)
    uvicorn.run(
        "app.server:create_app",
        factory=True,
        host=given.host,
        port=given.port,
        workers=given.workers,
        root_path=settings.root_path,
        access_log=False,
        log_level="warning",
        timeout_graceful_shutdown=3,
    )
