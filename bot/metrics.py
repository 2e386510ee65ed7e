"""Prometheus metrics. Labels come from fixed sets, never from a user."""

from prometheus_client import Counter, Gauge, Histogram

updates = Counter("spellbot_updates", "Updates received, by what became of them.", ["outcome"])
update_seconds = Histogram(
    "spellbot_update_seconds",
    "Time from an update's arrival to its last reply.",
    buckets=(0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60),
)
queue_depth = Gauge("spellbot_queue_depth", "Updates received and not yet finished.")
corrections = Counter("spellbot_corrections", "Corrections made, accepted and undone.", ["outcome"])
telegram_calls = Counter(
    "spellbot_telegram_calls", "Attempts to call the Bot API.", ["method", "result"]
)
dropped_replies = Counter("spellbot_dropped_replies", "Replies given up unsent.", ["reason"])
late_messages = Counter(
    "spellbot_late_messages", "Messages that were too late for an unasked correction.", ["mode"]
)
database_up = Gauge("spellbot_database_up", "1 if the latest read and write both worked.")
webhook_failing = Gauge("spellbot_webhook_failing", "1 if Telegram cannot deliver to the webhook.")
webhook_backlog = Gauge("spellbot_webhook_backlog", "Updates that Telegram has yet to deliver.")
webhook_error_time = Gauge(
    "spellbot_webhook_last_error_timestamp_seconds", "When a delivery last failed, or 0."
)


def count_corrections(outcome: str, number: int) -> None:
    corrections.labels(outcome).inc(number)


# A series that is there from the start has a rate from its first event.
for _outcome in ("made", "accepted", "undone"):
    count_corrections(_outcome, 0)
for _mode in ("in place", "group"):
    late_messages.labels(_mode)
