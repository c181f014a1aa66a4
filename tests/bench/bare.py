"""The peer of a click: one durable SQLite insert and a small table. `uvicorn --factory tests.bench.bare:app`."""

import os
import sqlite3

from fastapi import FastAPI
from fastapi.responses import HTMLResponse
from jinja2 import Template

TABLE = Template(
    "<table>{% for row in rows %}<tr>{% for cell in row %}<td>{{ cell }}</td>{% endfor %}</tr>{% endfor %}</table>",
    autoescape=True,
)


def app():
    database = sqlite3.connect(os.environ["BARE_DATABASE"], isolation_level=None)
    database.executescript("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE clicks (who)")
    served = FastAPI()

    @served.post("/click/{who}")
    async def click(who: int):
        number = database.execute("INSERT INTO clicks VALUES (?)", (who,)).lastrowid
        return HTMLResponse(
            TABLE.render(rows=[[number + row * column for column in range(9)] for row in range(5)])
        )

    return served
