"""The limits that users can meet. They lie above real use; past them comes a clear refusal."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    words_per_dictionary: int = 25_000
    import_bytes: int = 7_000_000  # the export of a full dictionary of the longest words fits
    export_bytes: int = 20 * 2**20  # the most that Telegram lets a bot fetch
    # Zero lifts each of these three.
    requests_per_minute: int = 120  # people forward a hundred messages at once
    sender_cooldown: float = 60.0
    chat_cooldown: float = 15.0
