"""A message that a connected user sent in one of their private chats, which the bot may edit."""

from typing import Any, NamedTuple

from telegram import Bot, LinkPreviewOptions
from telegram.error import BadRequest

from bot.replies import sending
from bot.replies.fingerprint import fingerprint
from bot.replies.notes import Layout
from bot.replies.text import Text


class OwnMessage(NamedTuple):
    bot: Bot
    owner_id: int
    chat_id: int
    """The other person's id. Nothing is keyed on it alone, and nothing is ever sent to it."""
    message_id: int

    @property
    def digest(self) -> str:
        """Its name in the database, which so does not tell whom the owner writes to."""
        return fingerprint(self.bot, self.owner_id, self.chat_id, self.message_id)

    def fingerprint(self, text: Text) -> str:
        """To add custom emoji counts as an edit, since Undo could strip them."""
        return fingerprint(self.bot, self.digest, text.plain, *text.custom_emoji)

    async def edit(
        self,
        connection_id: str,
        text: Text,
        layout: Layout,
        preview: LinkPreviewOptions | None,
        **conditions: Any,
    ) -> None:
        """Whatever an edit does not repeat is lost: formatting, preview, the caption's place."""
        where = {
            "business_connection_id": connection_id,
            "chat_id": self.chat_id,
            "message_id": self.message_id,
            **sending.only_if(self.bot, **conditions),
        }
        entities = text.entities(with_mentions=True) or None
        try:
            if layout.is_caption:
                await self.bot.edit_message_caption(
                    caption=text.plain,
                    caption_entities=entities,
                    show_caption_above_media=layout.caption_above,
                    **where,
                )
            else:
                await self.bot.edit_message_text(
                    text.plain, entities=entities, link_preview_options=preview, **where
                )
        except BadRequest as error:
            if not sending.is_unchanged(error):
                raise
