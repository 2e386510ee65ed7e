"""Small exports, laid out as Telegram Desktop writes them."""

import html
import io
import json
import zipfile
from datetime import UTC, datetime

from bot.preview.export import open_export

START = 1_700_000_000
PEOPLE = ("Ann", "Bob", "Cat", "Dan", "Eve")


def message(text, sender="Ann", at=0, **fields):
    """`at` counts seconds from START."""
    return {
        "id": 7,
        "type": "message",
        "date": f"{datetime.fromtimestamp(START + at, UTC):%Y-%m-%dT%H:%M:%S}",
        "date_unixtime": str(START + at),
        "from": sender,
        "from_id": f"user{PEOPLE.index(sender) + 1 if sender in PEOPLE else 99}",
        "text": text,
        **fields,
    }


def spaced(*lines):
    """Pairs of a sender and a text, too far apart for any cooldown."""
    return [message(text, sender, 100 * n) for n, (sender, text) in enumerate(lines)]


def chat(messages, name="Club", kind="private_supergroup", id=1234):
    return {"name": name, "type": kind, "id": id, "messages": messages}


def account(*chats, left=()):
    return {
        "about": "Here is the data you requested.",
        "personal_information": {"user_id": 1, "first_name": "Ann"},
        "contacts": {"about": "", "list": [{"first_name": "Bob"}]},
        "chats": {"about": "", "list": list(chats)},
        "left_chats": {"about": "", "list": list(left)},
    }


def as_json(content, **style):
    return json.dumps(content, **{"indent": 1, "ensure_ascii": False} | style).encode()


def entry(markup, sender="Ann", date="14.11.2023 22:13:20 UTC+00:00", *, before="", after=""):
    """One message of a page. With no sender it is joined to the one before."""
    picture = '<div class="pull_left userpic_wrap">\n<div class="initials">\nA\n</div>\n</div>'
    name = f'<div class="from_name">\n{html.escape(sender)} \n       </div>' if sender else ""
    text = f'<div class="text">\n{markup}\n       </div>' if markup else ""
    return f"""
     <div class="message default clearfix{"" if sender else " joined"}" id="message7">
      {picture if sender else ""}
      <div class="body">
       <div class="pull_right date details" title="{date}">\n22:13\n       </div>
       {name}{before}{text}{after}
      </div>
     </div>"""


def service(text, id=8):
    return f'<div class="message service" id="message{id}"><div class="body">{text}</div></div>'


def page(*entries, name="Club", previous=False, next=False):
    link = '<a class="pagination block_link" href="messages.html">Messages</a>'
    return f"""<!DOCTYPE html>
<html>
 <head><meta charset="utf-8"/><title>Exported Data</title></head>
 <body onload="CheckLocation();">
  <div class="page_wrap">
   <div class="page_header"><div class="text bold">\n{name} \n</div></div>
   <div class="page_body chat_page">
    <div class="history">{link * previous}{"".join(entries)}{link * next}</div>
   </div>
  </div>
 </body>
</html>
""".encode()


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()


def write(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


def read(source):
    with open_export(source) as export:
        return list(export.records())


def texts(source):
    return [record.text.plain for record in read(source)]


def masked(record):
    return [record.text.plain[start:end] for start, end in record.text.masked]
