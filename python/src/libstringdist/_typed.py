"""Numbers and dates as text that the library reads in one way only.

A number with a fraction gets an exponent, and a date is written as in ISO 8601. A value
has the same text alone and in a column of any type, since labels find their rows by text.
"""

import datetime
import math
import numbers
import sys
from collections.abc import Callable
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._arrays import Typed, typed_array
from ._values import column, is_missing, label_of, listed, text

_ANY_DAY = datetime.date(2000, 1, 2)
# What isoformat() adds to the time of day that NumPy writes, by the length of that.
_ISO_ENDINGS = {0: "00:00:00", 5: ":00", 12: "000"}
_PLAIN_DATES = (datetime.date, datetime.datetime)
_TEXT = _core.UNIT_CODEPOINT  # any unit but int32, which these methods refuse


class Writer(NamedTuple):
    """For the values that a method compares. The functions give None for any others."""

    noun: str
    one: Callable[[Any], str | None]
    many: Callable[[Typed], list[str] | None]


def in_utc(moment: datetime.datetime | datetime.time) -> Any:
    """So that equal instants are equal text."""
    if moment.utcoffset() is None:
        return moment
    if isinstance(moment, datetime.time):
        return in_utc(datetime.datetime.combine(_ANY_DAY, moment)).timetz()
    try:
        return moment.astimezone(datetime.UTC)
    except OverflowError:  # in the first or last hours of the calendar
        return moment


def iso_text(moment: datetime.date | datetime.time) -> str:
    return moment.isoformat().removesuffix("T00:00:00")


def _with_exponent(digits: str) -> str:
    digits = digits.removesuffix(".0")
    is_plain = "." in digits and "e" not in digits and "E" not in digits
    return f"{digits}e0" if is_plain else digits


def _number(value: Any) -> str | None:
    if isinstance(value, float):  # a subclass may print otherwise
        return None if math.isnan(value) else _with_exponent(float.__repr__(value))
    if isinstance(value, int | np.integer):
        return None if isinstance(value, bool | np.timedelta64) else str(int(value))
    if isinstance(value, Decimal):
        return None if value.is_nan() else _with_exponent(str(value))
    if isinstance(value, np.floating):
        # As a double, a narrow 0.1 would get more digits.
        return None if np.isnan(value) else _with_exponent(str(value))
    return _number(float(value)) if isinstance(value, numbers.Real) else None


def _numbers(typed: Typed) -> list[str] | None:
    values = typed.values
    if values.dtype.kind == "M":
        return None
    if values.dtype.kind == "f" and values.dtype != np.float64:
        values = values.astype(str)
    return [_with_exponent(str(value)) for value in values.tolist()]


def _whole_number(value: Any) -> str | None:
    if isinstance(value, float | np.floating) and value.is_integer():
        return str(int(value))
    return _number(value) if isinstance(value, int | np.integer) else None


def _whole_numbers(typed: Typed) -> list[str] | None:
    values = typed.values
    if values.dtype.kind == "f":  # as in a column of whole numbers that has gaps
        fits = np.abs(values) < np.float64(2**63)
        if not (fits & (values == np.trunc(values))).all():
            return None
        values = values.astype(np.int64)
    return list(map(str, values.tolist())) if values.dtype.kind in "iu" else None


def _as_iso_text(shortest: str, zone: str = "") -> str:
    """From the text of NumPy."""
    day, _, time = shortest.partition("T")
    return f"{day}T{time}{_ISO_ENDINGS.get(len(time), '')}{zone}".removesuffix(
        "T00:00:00"
    )


def _date(value: Any) -> str | None:
    if type(value) not in _PLAIN_DATES:  # for speed
        if is_missing(value) or not isinstance(value, datetime.date | np.datetime64):
            return None
        if isinstance(value, np.datetime64):
            return _as_iso_text(str(np.datetime_as_string(value, "auto")))
    return iso_text(in_utc(value) if getattr(value, "tzinfo", None) else value)


def _dates(typed: Typed) -> list[str] | None:
    if typed.values.dtype.kind != "M":
        return None
    zone = "+00:00" if typed.is_utc else ""
    texts = np.datetime_as_string(typed.values, "auto").tolist()
    return [_as_iso_text(each, zone) if zone or "T" in each else each for each in texts]


NUMBERS = Writer("a number", _number, _numbers)
DATES = Writer("a date", _date, _dates)
DIGITS = Writer("a whole number", _whole_number, _whole_numbers)


def _written_array(
    values: Any, many: Callable[[Typed], list[str] | None]
) -> list[Any] | None:
    if (typed := typed_array(values)) is None:
        return None
    rows = np.flatnonzero(typed.present)
    if typed.values.dtype.kind in "fM":
        known = ~np.isnan(typed.values)
        rows, typed = rows[known], typed._replace(values=typed.values[known])
    texts = many(typed)
    if texts is None or len(texts) == len(typed.present):
        return texts
    with_gaps = np.full(len(typed.present), None)
    with_gaps[rows] = texts
    texts = with_gaps.tolist()
    return texts


def with_digits(values: Any) -> Any:
    """A column of whole numbers as their digits. Any other stays as it is."""
    return _written_array(values, _whole_numbers) or values


def written(value: Any, writer: Writer) -> Any:
    """A value that is not the writer's stays as it is."""
    if type(value) is str:
        return value
    if (spelled := writer.one(value)) is not None:
        return spelled
    if isinstance(value, np.ndarray) and value.ndim == 0:
        return writer.one(value[()]) or value
    arrow = sys.modules.get("pyarrow")
    if arrow and isinstance(value, arrow.Scalar):
        return (_written_array(arrow.repeat(value, 1), writer.many) or [value])[0]
    return value


def written_column(values: Any, writer: Writer, name: str) -> _core.Strings | list[Any]:
    if (texts := _written_array(values, writer.many)) is not None:
        return texts
    items = listed(written(values, writer), _TEXT, name)
    if isinstance(items, _core.Strings):
        return items
    return [written(item, writer) for item in items]


def typed_text(
    value: Any, writer: Writer, name: str, position: int = -1
) -> str | bytes | None:
    """As `text`, but it takes the writer's values too, and no tokens."""
    try:
        return text(written(value, writer), _TEXT, name, position)
    except TypeError:
        raise TypeError(
            f"{label_of(name, position)} must be {writer.noun}, str, bytes or missing, "
            f"not {type(value).__name__}"
        ) from None


def typed_column(values: Any, writer: Writer, name: str) -> _core.Strings:
    """As `column`, in the same way."""
    items = written_column(values, writer, name)
    try:
        return column(items, _TEXT, name)
    except TypeError:
        for position, item in enumerate(items if isinstance(items, list) else ()):
            typed_text(item, writer, name, position)
        raise
