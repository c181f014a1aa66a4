"""A table whose rows are one frozen dataclass."""

import secrets
import sqlite3
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import fields
from types import NoneType, UnionType
from typing import Any, ClassVar, Generic, Protocol, TypeAlias, TypeVar, get_args, get_origin

import sqlalchemy as sa
from sqlalchemy import Connection
from sqlalchemy.dialects.sqlite.pysqlite import SQLiteDialect_pysqlite
from sqlalchemy.exc import DBAPIError

from app.store.database import Reader, metadata

Condition: TypeAlias = sa.ColumnElement[bool]

_SQLITE = SQLiteDialect_pysqlite(paramstyle="named")
_TYPES: dict[object, Any] = {
    str: sa.Text,
    int: sa.BigInteger,
    float: sa.Double,  # times too, as seconds since 1970
    bool: sa.Boolean,
    bytes: sa.LargeBinary,
    dict: sa.JSON,
    list: sa.JSON,
}


class _Dataclass(Protocol):
    __dataclass_fields__: ClassVar[dict[str, Any]]


T = TypeVar("T", bound=_Dataclass)


def new_id() -> str:
    """Random, so that an address tells nothing and rows move between databases without sequences."""
    return secrets.token_hex(8)


def belongs_to(column: str, table: str) -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint([column], [f"{table}.id"], ondelete="CASCADE")


def _column(name: str, annotation: Any) -> sa.Column[Any]:
    options = get_args(annotation) if isinstance(annotation, UnionType) else (annotation,)
    return sa.Column(name, _TYPES[get_origin(options[0]) or options[0]], nullable=NoneType in options)


class Prepared:
    """A statement that is built once. On SQLite it goes straight to the driver, for a quarter of the cost."""

    def __init__(self, statement: sa.Select[*tuple[Any, ...]] | sa.Update) -> None:
        compiled = statement.compile(dialect=_SQLITE)
        self.statement, self._text, self._constants = statement, str(compiled), compiled.params
        self._writers = [
            (name, write)
            for name, bound in compiled.binds.items()
            if name in self._constants and (write := bound.type.dialect_impl(_SQLITE).bind_processor(_SQLITE))
        ]
        self._readers = [
            (place, read)
            for place, column in enumerate(statement.exported_columns)
            if (read := column.type.dialect_impl(_SQLITE).result_processor(_SQLITE, None))
        ]

    def rows(self, connection: Reader, given: Mapping[str, object]) -> Sequence[Sequence[Any]]:
        if isinstance(connection, Connection) and connection.dialect.name != "sqlite":
            return connection.execute(self.statement, given).all()
        found = self._on_sqlite(connection, given)[0]
        if self._readers:
            found = [*map(list, found)]
        for row in found:
            for place, read in self._readers:
                row[place] = read(row[place])
        return found

    def changed_rows(self, connection: Connection, given: Mapping[str, object]) -> int:
        if connection.dialect.name != "sqlite":
            return connection.execute(self.statement, given).rowcount
        return self._on_sqlite(connection, given)[1]

    def _on_sqlite(self, connection: Reader, given: Mapping[str, object]) -> tuple[list[Any], int]:
        driver: Any = (
            connection.connection.dbapi_connection if isinstance(connection, Connection) else connection
        )
        values = {**self._constants, **given}
        for name, write in self._writers:
            values[name] = write(values[name])
        try:
            cursor = driver.execute(self._text, values)
            return cursor.fetchall(), cursor.rowcount
        except sqlite3.Error as error:
            raise DBAPIError.instance(self._text, None, error, sqlite3.Error) from error


def updating(table: sa.Table, columns: Iterable[str]) -> sa.Update:
    """Each of the columns is set to the parameter of its own name."""
    return sa.update(table).values({name: sa.bindparam(name) for name in columns})


class ByKey:
    """For the rows that every request looks up."""

    def __init__(self, query: sa.Select[*tuple[Any, ...]], key: sa.ColumnElement[str]) -> None:
        self._query = query.where(key.in_(sa.bindparam("wanted", expanding=True)))
        self._for_one = Prepared(query.where(key == sa.bindparam("wanted")))

    def rows(self, connection: Reader, keys: Sequence[str]) -> Sequence[Sequence[Any]]:
        if not isinstance(connection, sqlite3.Connection):
            return connection.execute(self._query, {"wanted": keys}).all()
        return [row for key in keys for row in self._for_one.rows(connection, {"wanted": key})]


class Records(Generic[T]):
    def __init__(
        self, name: str, kind: type[T], *constraints: sa.schema.SchemaItem, key: tuple[str, ...] = ("id",)
    ) -> None:
        self.kind: Callable[..., T] = kind
        self.key = key
        columns = [_column(field.name, field.type) for field in fields(kind)]
        self.table = sa.Table(name, metadata, *columns, sa.PrimaryKeyConstraint(*key), *constraints)
        self.c, self._names = self.table.c, {column.name for column in columns}
        self._insert = sa.insert(self.table)
        self._statements: dict[Hashable, Any] = {}

    def _unfiltered(self, purpose: str) -> Any:
        rows = sa.select(self.table)
        return {
            "all": rows,
            "find": rows.limit(1),
            "lock": rows.with_for_update(key_share=True),
            "share": rows.with_for_update(read=True),
            "count": sa.select(sa.func.count()).select_from(self.table),
            "remove": sa.delete(self.table),
            **{f"only {column.name}": sa.select(column) for column in self.c},
        }[purpose]

    def _where(self, conditions: tuple[Condition, ...], equal: Mapping[str, object]) -> list[Condition]:
        return [*conditions, *(self.c[name] == value for name, value in equal.items())]

    def _built(self, purpose: str | tuple[str, ...], equal: Mapping[str, object]) -> Any:
        """Building a statement costs more than running it, so each is built once for the columns that it compares.

        The `purpose` of a change is the columns that it sets, and its key's parameters begin with `wanted_`.
        """
        unset = [name for name in equal if equal[name] is None] if None in equal.values() else ()
        if (built := self._statements.get(shape := (purpose, *equal, *unset))) is None:
            prefix = "" if isinstance(purpose, str) else "wanted_"
            wanted: dict[str, object] = {
                name: None if name in unset else sa.bindparam(prefix + name) for name in equal
            }
            whole = self._unfiltered(purpose) if isinstance(purpose, str) else updating(self.table, purpose)
            built = whole.where(*self._where((), wanted))
            built = self._statements[shape] = built if built.is_delete else Prepared(built)
        return built

    def _rows(
        self, connection: Reader, purpose: str, conditions: tuple[Condition, ...], equal: Mapping[str, object]
    ) -> Sequence[Sequence[Any]]:
        prepared: Prepared = self._built(purpose, equal)
        if not conditions:
            return prepared.rows(connection, equal)
        assert isinstance(connection, Connection), "a glance can only compare columns with values"
        return connection.execute(prepared.statement.where(*conditions), equal).all()

    def all(self, connection: Reader, /, *conditions: Condition, **equal: object) -> list[T]:
        return [self.kind(*row) for row in self._rows(connection, "all", conditions, equal)]

    def find(self, connection: Reader, /, *conditions: Condition, **equal: object) -> T | None:
        rows = self._rows(connection, "find", conditions, equal)
        return self.kind(*rows[0]) if rows else None

    def lock(self, connection: Connection, shared: bool = False, /, **equal: object) -> T | None:
        """The row, held until the transaction ends. On SQLite a writer holds everything already."""
        rows = self._rows(connection, "share" if shared else "lock", (), equal)
        return self.kind(*rows[0]) if rows else None

    def count(self, connection: Reader, /, *conditions: Condition, **equal: object) -> int:
        return int(self._rows(connection, "count", conditions, equal)[0][0])

    def values(self, connection: Reader, column: str, /, **equal: object) -> list[Any]:
        """Spares the reading of a row's large columns."""
        return [value for (value,) in self._rows(connection, f"only {column}", (), equal)]

    def ids(self, *conditions: Condition, column: str = "id", **equal: object) -> sa.Select[Any]:
        """A subquery for `in_`."""
        return sa.select(self.c[column]).where(*self._where(conditions, equal))

    def add(self, connection: Connection, *records: T) -> None:
        if records:
            connection.execute(self._insert, [vars(record) for record in records])

    def change(self, connection: Connection, record: T, /, **values: object) -> bool:
        """Writes only these columns of the record's row. False if there is no such row."""
        if unknown := values.keys() - self._names:
            raise KeyError(f"{self.table.name} has no column {unknown}")
        key = {name: getattr(record, name) for name in self.key}
        update: Prepared = self._built(tuple(values), key)
        return update.changed_rows(connection, {f"wanted_{name}": key[name] for name in key} | values) == 1

    def put(self, connection: Connection, record: T) -> None:
        if not self.change(connection, record, **vars(record)):
            self.add(connection, record)

    def remove(self, connection: Connection, /, *conditions: Condition, **equal: object) -> int:
        delete = self._built("remove", equal)
        return connection.execute(delete.where(*conditions) if conditions else delete, equal).rowcount
