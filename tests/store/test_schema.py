import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory

from app.cli import main
from app.errors import Unavailable
from app.store import schema
from app.store.database import metadata
from tests.servers import PIVOTLAB
from tests.store.filling import contents, fill, opened


def test_the_migrations_make_the_tables_that_the_code_declares(database_url):
    with opened(database_url) as database, database.engine.begin() as connection:
        context = MigrationContext.configure(connection, opts={"compare_type": True})
        assert compare_metadata(context, metadata) == []
        for table in metadata.sorted_tables:  # which that comparison leaves out
            key = sa.inspect(connection).get_pk_constraint(table.name)["constrained_columns"]
            assert key == table.primary_key.columns.keys(), table.name


def test_the_names_of_the_migrations_give_their_order():
    scripts = ScriptDirectory(Path(schema.__file__).parent / "migrations").walk_revisions()
    assert schema.known_revisions() == tuple(script.revision for script in scripts)


def test_several_processes_may_open_a_new_database_at_once(database_url):
    script = f"from tests.store.filling import opened\nwith opened({database_url!r}): pass"
    with ThreadPoolExecutor(3) as threads:
        runs = threads.map(lambda _: subprocess.run([PIVOTLAB.with_name("python"), "-c", script]), range(3))
        assert [run.returncode for run in runs] == [0, 0, 0]


def test_an_upgrade_that_fails_leaves_the_old_schema(database_url):
    first = schema.known_revisions()[-1]
    with opened(database_url, upgraded=False) as database:
        with database.writing_engine.begin() as connection:
            schema.migrate(connection, first)
            connection.exec_driver_sql("CREATE TABLE works (in_the_way INTEGER)")
            before = sa.inspect(connection).get_table_names()
        with pytest.raises(sa.exc.DBAPIError, match="works"):
            schema.upgrade(database)
        with database.engine.begin() as connection:
            assert (schema.revision_of(connection), sa.inspect(connection).get_table_names()) == (
                first,
                before,
            )


def test_a_newer_database_is_refused_untouched(database_url, tmp_path, capsys):
    saved = str(tmp_path / "saved.gz")
    with opened(database_url) as database:
        before = contents(fill(database))
        assert main(["backup", saved, "--database", database_url]) == 0
        with database.writing_engine.begin() as connection:
            connection.exec_driver_sql("UPDATE alembic_version SET version_num = '9999'")
    files = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for command in (["serve"], ["backup", f"{saved}2"], ["restore", saved, "--replace"]):
        assert main([*command, "--database", database_url]) == 2
        assert "newer Pivotlab (schema 9999)" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == files
    with opened(database_url, upgraded=False) as database:
        with pytest.raises(Unavailable):
            schema.upgrade(database)
        assert contents(database) == before


def test_a_database_that_cannot_be_opened_is_one_clear_line(tmp_path, capsys, postgres):
    (tmp_path / "pivotlab.sqlite3").write_text("not a database, but long enough to be looked at" * 9)
    for flags, cause in (
        (["--data", str(tmp_path)], "not a database"),
        (["--data", str(tmp_path / "pivotlab.sqlite3" / "below")], "Not a directory"),
        (["--database", "mysql://127.0.0.1/school"], "not in mysql"),
        (["--database", "school.db"], "Could not parse"),
        (["--database", postgres.url("absent")], '"absent" does not exist'),
    ):
        assert main(["serve", *flags]) == 2
        said = capsys.readouterr().err
        assert cause in said
        assert postgres.password not in said
