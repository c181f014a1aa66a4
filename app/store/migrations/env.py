"""Runs the migrations on the connection that `app.store.schema` supplies."""

from alembic import context

context.configure(connection=context.config.attributes["connection"])
context.run_migrations()
