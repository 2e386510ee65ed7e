"""The two pictures in images/."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.quality.curves import Bin
from benchmarks.scoring import Figures

_OURS = "tab:blue"
# The strictnesses lie close together, and level labels would cover each other.
_SLANTED_BELOW: dict[str, Any] = {"rotation": 50, "ha": "right", "va": "top", "color": _OURS}
_RIVAL_STYLES = (
    ("s", "tab:green"),
    ("^", "tab:orange"),
    ("v", "tab:red"),
    ("D", "tab:purple"),
    ("X", "tab:brown"),
)


def precision_recall(
    curve: Sequence[Figures],
    levels: Mapping[str, Figures],
    rivals: Mapping[str, Figures],
    path: Path,
) -> None:
    figure, axes = _canvas("Precision against recall on comments", "recall, %", "precision, %")
    recalls, precisions = ([point[key] for point in curve] for key in ("recall", "precision"))
    axes.plot(recalls, precisions, color=_OURS, label="spellengine, at every threshold")
    for level, figures in levels.items():
        place = figures["recall"], figures["precision"]
        axes.plot(*place, "o", color=_OURS)
        axes.annotate(level, place, (-3, -3), textcoords="offset points", **_SLANTED_BELOW)
    _mark(axes, {name: (f["recall"], f["precision"]) for name, f in rivals.items()})
    axes.legend(loc="center left")
    figure.savefig(path)


def calibration(bins: Sequence[Bin], rivals: Mapping[str, Figures], path: Path) -> None:
    """A rival gives no probability and applies all its fixes, so it stands at 100%."""
    figure, axes = _canvas("Calibration on comments", "probability given, %", "fixes right, %")
    axes.plot([0, 100], [0, 100], "--", color="grey", label="perfect calibration")
    places = [(100 * each.rated, 100 * each.right) for each in bins]
    axes.plot(*zip(*places, strict=True), "o-", color=_OURS, label="spellengine (number of fixes)")
    for each, place in zip(bins, places, strict=True):
        axes.annotate(
            str(each.fixes), place, xytext=(-5, 4), textcoords="offset points", ha="right"
        )
    _mark(axes, {name: (100, figures["precision"]) for name, figures in rivals.items()})
    axes.legend(loc="upper left")
    figure.savefig(path)


def _canvas(title: str, x_label: str, y_label: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(7, 5), dpi=110, layout="constrained")
    axes = figure.subplots()
    axes.set(title=title, xlabel=x_label, ylabel=y_label, xlim=(0, 104), ylim=(0, 105))
    axes.grid(alpha=0.3)
    return figure, axes


def _mark(axes: Axes, places: Mapping[str, tuple[float, float]]) -> None:
    for (name, place), (marker, colour) in zip(places.items(), _RIVAL_STYLES, strict=False):
        axes.plot(*place, marker, color=colour, label=name)
