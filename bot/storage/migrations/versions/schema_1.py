"""The first schema."""

from typing import Any

from alembic import op
from sqlalchemy import JSON, BigInteger, Boolean, Column, Double, Integer, Text

revision = "1"
down_revision = None


def upgrade() -> None:
    _create(
        "owners",
        ["owner_id"],
        Column("revision", Text),
        Column("mode", Text),
        Column("strictness", Text),
        Column("dialect", Text),
        Column("layers", JSON),
        Column("greeted", Boolean),
    )
    _create(
        "words",
        ["owner_id"],
        Column("folded", Text, primary_key=True),
        Column("text", Text, nullable=False),
        Column("learned", Boolean, nullable=False),
    )
    _create("opt_outs", ["user_id", "chat_id"])
    _create_expiring(
        "keeps",
        ["user_id"],
        Column("digest", Text, primary_key=True),
        Column("times", Integer, nullable=False),
    )
    _create_expiring("cooldowns", ["chat_id", "sender_id"])
    _create_expiring(
        "replies",
        ["chat_id", "message_id"],
        Column("reply_ids", JSON, nullable=False),
        Column("fingerprint", Text, nullable=False),
    )
    _create_expiring("updates", ["update_id", "bot_id"], Column("done", Boolean, nullable=False))
    _create_expiring(
        "receipts",
        ["update_id", "bot_id"],
        Column("step", Text, primary_key=True),
        Column("result", JSON, nullable=False),
    )


def _create(table: str, ids: list[str], *columns: Column[Any]) -> None:
    key = [Column(name, BigInteger, primary_key=True, autoincrement=False) for name in ids]
    op.create_table(table, *key, *columns)


def _create_expiring(table: str, ids: list[str], *columns: Column[Any]) -> None:
    _create(table, ids, *columns, Column("at", Double, nullable=False, index=True))
