"""Run by Alembic, inside the transaction that `bot.storage.migrate` holds."""

from alembic import context

context.configure(**context.config.attributes)
context.run_migrations()
