"""Draw conversation.png from a run of the bot with the shipped model.

Only the people's lines are written here. Needs Pillow and the DejaVu Sans fonts.
"""

import asyncio
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont

from bot.terminal.local_api import BOT, Json
from bot.terminal.screen import button_rows, text_of
from bot.terminal.session import Session
from spellengine import Corrector

YOU = "You"
# Which words are doubtful changes with each training, so the first that is gets shown.
DOUBTFUL = [
    "is the stor open",
    "put it in the bak",
    "what a nice vew",
    "I left it on the bord",
    "pass me the blak one",
    "we need more wod",
    "that is a big hil",
    "can I have a sli",
    "it was on the flor",
    "send me the fle",
]
GROUP = [
    ("Priya", "omg that escape room was sooo good"),
    ("Sam", "ngl it was a wierd experiance"),
    ("Priya", "lol dont be salty"),
    (YOU, "/addgroupword zorblaxian"),
    ("Sam", "the zorblaxain puzzle got me"),
]

WIDTH, MAX_HEIGHT, HEADER, GAP, PAD, LINE, BUTTON = 760, 3000, 84, 20, 20, 38, 56
KEYBOARD_WIDTH = 600
WALL, BAR, MINE, THEIRS, KEY, INK = "#dce7ef", "#3d6f99", "#e4fbcf", "white", "#6f8fa8", "#15202b"
REGULAR, BOLD = (ImageFont.truetype(f"DejaVuSans{style}.ttf", 26) for style in ("", "-Bold"))
SMALL = ImageFont.truetype("DejaVuSans.ttf", 23)


def private_lines(corrector: Corrector) -> list[tuple[str, str]]:
    doubtful = [
        text for text in DOUBTFUL if any(e.action == "offer" for e in corrector.check(text))
    ]
    texts = ["the resturant was wonderfull", *doubtful[:1], "I definately recieved it"]
    return [(YOU, text) for text in texts]


async def play(corrector: Corrector, lines: list[tuple[str, str]], *, group: bool) -> list[Json]:
    async with Session.open(corrector) as session:
        session.in_group = group
        for session.name, text in lines:
            await session.say(text)
        return session.history[::-1]


def draw_chat(title: str, messages: list[Json], *, named: bool) -> tuple[Image.Image, int]:
    """The picture, and how much of its height is used."""
    image = Image.new("RGB", (WIDTH, MAX_HEIGHT), WALL)
    pen = ImageDraw.Draw(image)
    pen.rectangle((0, 0, WIDTH, HEADER), BAR)
    pen.text((GAP + PAD, HEADER / 2), title, "white", BOLD, anchor="lm")
    top = HEADER + GAP
    for message in messages:
        top = draw_bubble(pen, message, top, named=named)
        top = draw_keyboard(pen, message, top) + GAP
    return image, top


def draw_bubble(pen: ImageDraw.ImageDraw, message: Json, top: int, *, named: bool) -> int:
    text, sender = text_of(message), message["from"]["first_name"]
    styles = [{s.kind for s in text.spans if s.overlaps(at, at + 1)} for at in range(len(text))]
    fonts = [BOLD if "bold" in style else REGULAR for style in styles]
    widths = [font.getlength(letter) for font, letter in zip(fonts, text.plain, strict=True)]
    name = sender if named and sender != YOU else ""
    width = KEYBOARD_WIDTH if button_rows(message) else 0
    width = max(width, int(max(sum(widths), BOLD.getlength(name))) + 2 * PAD)
    left = WIDTH - GAP - width if sender == YOU else GAP
    bottom = top + PAD + LINE * (2 if name else 1)
    pen.rounded_rectangle((left, top, left + width, bottom), PAD, MINE if sender == YOU else THEIRS)
    pen.text(
        (left + PAD, top + LINE), name, BAR if message["from"] == BOT else "#b4532a", BOLD, "ls"
    )
    x, baseline = float(left + PAD), bottom - PAD
    for letter, font, style, advance in zip(text.plain, fonts, styles, widths, strict=True):
        pen.text((x, baseline), letter, INK, font, "ls")
        if "underline" in style:
            pen.line((x, baseline + 5, x + advance, baseline + 5), INK, 2)
        x += advance
    return bottom


def draw_keyboard(pen: ImageDraw.ImageDraw, message: Json, top: int) -> int:
    seam = 6
    for row in button_rows(message):
        step = (KEYBOARD_WIDTH + seam) / len(row)
        for place, button in enumerate(row):
            left, right = GAP + place * step, GAP + (place + 1) * step - seam
            pen.rounded_rectangle((left, top + seam, right, top + BUTTON), 2 * seam, KEY)
            centre = (left + right) / 2, top + (seam + BUTTON) / 2
            pen.text(centre, button["text"], "white", SMALL, "mm")
        top += BUTTON
    return top


def main() -> None:
    corrector = Corrector.load()
    private = asyncio.run(play(corrector, private_lines(corrector), group=False))
    group = asyncio.run(play(corrector, GROUP, group=True))
    chats = [draw_chat("Private chat", private, named=False), draw_chat("Group", group, named=True)]
    picture = Image.new("RGB", (2 * WIDTH + GAP, max(height for _, height in chats)), "white")
    for place, (image, _) in enumerate(chats):
        picture.paste(image, (place * (WIDTH + GAP), 0))
    picture.save(Path(__file__).with_suffix(".png"), optimize=True)


if __name__ == "__main__":
    main()
