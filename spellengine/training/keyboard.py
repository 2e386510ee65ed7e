"""Which keys lie side by side on a QWERTY keyboard."""

from math import dist

_ROWS = (("qwertyuiop", 0.0), ("asdfghjkl", 0.4), ("zxcvbnm", 1.0))
_PLACES = {
    key: (row, indent + column)
    for row, (keys, indent) in enumerate(_ROWS)
    for column, key in enumerate(keys)
}
_REACH = 1.3

NEIGHBOURS = {
    key: "".join(other for other, there in _PLACES.items() if 0 < dist(here, there) < _REACH)
    for key, here in _PLACES.items()
}
