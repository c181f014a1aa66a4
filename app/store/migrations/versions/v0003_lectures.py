"""Lessons, lectures and votes."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "lessons",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("owner", sa.Text, nullable=False),
        sa.Column("content", sa.JSON, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("changed_at", sa.Double, nullable=False),
    )
    op.create_index("lessons_by_owner", "lessons", ["owner"])
    op.create_table(
        "lectures",
        sa.Column("id", sa.Text, primary_key=True),
        sa.Column("owner", sa.Text, nullable=False),
        sa.Column("lesson", sa.JSON, nullable=False),
        sa.Column("open_ended", sa.Boolean, nullable=False),
        sa.Column("part", sa.BigInteger, nullable=False),
        sa.Column("route", sa.JSON, nullable=False),
        sa.Column("step", sa.BigInteger, nullable=False),
        sa.Column("beat", sa.BigInteger, nullable=False),
        sa.Column("poll", sa.BigInteger, nullable=False),
        sa.Column("asked", sa.BigInteger),
        sa.Column("voting", sa.Boolean, nullable=False),
        sa.Column("tally", sa.JSON, nullable=False),
        sa.Column("ended", sa.Boolean, nullable=False),
        sa.Column("revision", sa.BigInteger, nullable=False),
        sa.Column("changed_at", sa.Double, nullable=False),
    )
    op.create_index("lectures_by_owner", "lectures", ["owner"])
    op.create_table(
        "votes",
        sa.Column("lecture_id", sa.Text, sa.ForeignKey("lectures.id", ondelete="CASCADE"), primary_key=True),
        sa.Column("poll", sa.BigInteger, primary_key=True),
        sa.Column("voter", sa.Text, primary_key=True),
        sa.Column("choice", sa.BigInteger, nullable=False),
    )
