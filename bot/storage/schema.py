"""The tables as they are now. Every change here needs a step in `migrations/versions/`.

An owner is a user (a positive id) or a group (a negative one). Times are Unix seconds.
"""

from sqlalchemy import JSON, BigInteger, Boolean, Column, Double, Integer, MetaData, Table, Text

metadata = MetaData()


def _id(name: str) -> Column[int]:
    return Column(name, BigInteger, primary_key=True, autoincrement=False)


def _time() -> Column[float]:
    return Column("at", Double, nullable=False, index=True)


# A setting is NULL until somebody chooses it.
owners = Table(
    "owners",
    metadata,
    _id("owner_id"),
    Column("revision", Text),
    Column("mode", Text),
    Column("strictness", Text),
    Column("dialect", Text),
    Column("layers", JSON(none_as_null=True)),
    Column("greeted", Boolean),
    Column("languages", JSON(none_as_null=True)),
    Column("speech", Text),
    Column("whispers", Text),
    Column("grammar", Boolean),
    Column("learning", Boolean),
    Column("fixing", Boolean),
    Column("notes", Boolean),
    Column("reactions_barred", Boolean),
)

words = Table(
    "words",
    metadata,
    _id("owner_id"),
    Column("folded", Text, primary_key=True),
    Column("text", Text, nullable=False),
    Column("learned", Boolean, nullable=False),
)

replacements = Table(
    "replacements",
    metadata,
    _id("owner_id"),
    Column("folded", Text, primary_key=True),
    Column("shortcut", Text, nullable=False),
    Column("expansion", Text, nullable=False),
)

barred = Table(
    "barred",
    metadata,
    _id("owner_id"),
    Column("folded", Text, primary_key=True),
    Column("text", Text, nullable=False),
)

# Which members have used a word that their group has yet to learn.
sightings = Table(
    "sightings",
    metadata,
    _id("chat_id"),
    Column("digest", Text, primary_key=True),
    _id("user_id"),
    _time(),
)

# Learned words that an admin removed, which the group does not learn again.
unlearned = Table("unlearned", metadata, _id("chat_id"), Column("folded", Text, primary_key=True))

keeps = Table(
    "keeps",
    metadata,
    _id("user_id"),
    Column("digest", Text, primary_key=True),
    Column("times", Integer, nullable=False),
    _time(),
)

opt_outs = Table("opt_outs", metadata, _id("user_id"), _id("chat_id"))

cooldowns = Table("cooldowns", metadata, _id("chat_id"), _id("sender_id"), _time())

replies = Table(
    "replies",
    metadata,
    _id("chat_id"),
    _id("message_id"),
    Column("reply_ids", JSON, nullable=False),
    Column("fingerprint", Text, nullable=False),
    _time(),
    Column("whispered", Boolean),
)

connections = Table(
    "connections",
    metadata,
    Column("connection_id", Text, primary_key=True),
    Column("user_id", BigInteger, index=True),
    Column("chat_id", BigInteger),
    Column("state", Text, nullable=False),
    Column("window_explained", Boolean),
)

in_place = Table(
    "in_place",
    metadata,
    _id("user_id"),
    Column("digest", Text, primary_key=True),
    Column("state", Text, nullable=False),
    Column("before", Text, nullable=False),
    Column("after", Text),
    Column("layout", JSON(none_as_null=True)),
    _time(),
)

# Each bot numbers its own updates, and a database may outlive a change of bot.
updates = Table(
    "updates",
    metadata,
    _id("update_id"),
    _id("bot_id"),
    Column("done", Boolean, nullable=False),
    _time(),
)

# Private messages that were acknowledged before they were answered. The table keeps the name
# that it was released with.
pending_replies = Table(
    "debts",
    metadata,
    _id("bot_id"),
    _id("update_id"),
    Column("chat_id", BigInteger, nullable=False),
    Column("message_id", BigInteger, nullable=False),
    _time(),
)

receipts = Table(
    "receipts",
    metadata,
    _id("update_id"),
    _id("bot_id"),
    Column("step", Text, primary_key=True),
    Column("result", JSON, nullable=False),
    _time(),
)
