"""What a hosting platform says of itself in the environment."""

import os
from pathlib import Path

# Each is set by a platform whose disk, unless a volume is mounted, lasts for one run.
WIPED_DISK_SIGNS = (
    "DYNO",
    "FLY_APP_NAME",
    "K_SERVICE",
    "KOYEB_APP_NAME",
    "KUBERNETES_SERVICE_HOST",
    "RAILWAY_ENVIRONMENT",
    "RAILWAY_PROJECT_ID",
    "RENDER",
)
# Each holds the name at which the platform sends requests to PORT.
PUBLIC_NAMES = (
    "RENDER_EXTERNAL_HOSTNAME",
    "RENDER_EXTERNAL_URL",
    "RAILWAY_PUBLIC_DOMAIN",
    "HEROKU_APP_DEFAULT_DOMAIN_NAME",
)
# Each is set by a platform that may stop a web process which gets no requests.
SLEEP_SIGNS = ("DYNO", "FLY_APP_NAME", "K_SERVICE", "KOYEB_APP_NAME", "RENDER")


def wipes_disk() -> bool:
    return any(sign in os.environ for sign in WIPED_DISK_SIGNS)


def volume_holding(file: Path) -> Path | None:
    """Railway alone says where its volume is."""
    volume = os.environ.get("RAILWAY_VOLUME_MOUNT_PATH")
    is_inside = volume and file.resolve().is_relative_to(Path(volume).resolve())
    return Path(volume) if volume and is_inside else None


def may_sleep() -> bool:
    return not _is_worker() and any(sign in os.environ for sign in SLEEP_SIGNS)


def public_url() -> str | None:
    name = next(filter(None, map(os.environ.get, PUBLIC_NAMES)), None)
    if not name or _is_worker():
        return None
    return f"https://{name.removeprefix('https://').rstrip('/')}/telegram"


def _is_worker() -> bool:
    """A worker gets no requests and never sleeps. On Heroku, `run` is a one-off command."""
    on_heroku = not os.environ.get("DYNO", "web").startswith(("web", "run"))
    return on_heroku or os.environ.get("RENDER_SERVICE_TYPE", "web") != "web"
