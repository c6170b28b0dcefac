"""How lookups of numbers, dates, phone numbers and sounds grow."""

import random
import string
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from .. import data, tool
from ..contest import Contest, duration, growth_results, number
from ..library import Library, best_of_rows
from ..linking.tasks import Table
from ..model import Result, Row, Section, Settings, own_way
from ..native import Array, Strings

ROWS = 1_000_000
MOST_GROWTH = 15
START, SECONDS = datetime(2000, 1, 1), 25 * 365 * 86400
GERMAN = str.maketrans(",.", ".,")

# Draws a value, and spells it for the left table or the right.
Draw = Callable[[random.Random, bool], str]


def _spell_amount(amount: float, is_left: bool) -> str:
    return f"{amount:,.2f} €".translate(GERMAN) if is_left else f"${amount:,.2f}"


def _amount(rng: random.Random, is_left: bool) -> str:
    return _spell_amount(10 ** rng.uniform(0, 6), is_left)


def _moment(rng: random.Random, is_left: bool) -> str:
    moment = START + timedelta(seconds=rng.randrange(SECONDS))
    return f"{moment:%d.%m.%y %H:%M:%S}" if is_left else moment.isoformat()


def _phone(rng: random.Random, is_left: bool) -> str:
    area, line = rng.randrange(30, 100), rng.randrange(10**5)
    return f"0{area}/{line:05}" if is_left else f"+49 {area} {line:05}"


def _word(rng: random.Random, is_left: bool) -> str:
    ending = "".join(rng.choices(string.ascii_lowercase, k=2))
    return rng.choice(data.pool("big")) + ending


def _side(draw: Draw, rows: int, is_left: bool) -> Strings:
    rng = random.Random(is_left)
    return Strings(draw(rng, is_left) for _ in range(rows))


def _growth(spec: str, draw: Draw, name: str, settings: Settings) -> list[Result]:
    rows = settings.size(ROWS)
    x, table = (_side(draw, rows, is_left) for is_left in (True, False))
    few, short = (Strings(side.texts[: rows // 10]) for side in (x, table))
    sample = x.sample(16)

    def scan(library: Library) -> Array:
        return best_of_rows(library.matrix(spec, x.pick(sample), table), 1e300)

    ways = [
        own_way("a tenth", lambda lib: lib.amatch(spec, few, short), checks=False),
        own_way("the matrix", scan, sample=sample, timed=False),
    ]
    contest = Contest(lambda library: library.amatch(spec, x, table), ways)
    return growth_results(name, contest, MOST_GROWTH, settings)


def _payments(rows: int) -> tuple[Table, Table]:
    """Each payment stands in both tables, with another amount and date in the right."""
    rng = random.Random(rows)
    names = rng.sample(data.pool("big"), rows // 10)
    left, right = [], []
    for _ in range(rows):
        name, amount = rng.choice(names), 10 ** rng.uniform(0, 5)
        day = START + timedelta(seconds=rng.randrange(SECONDS))
        booked = day + timedelta(days=rng.randint(0, 3))
        left.append([name, _spell_amount(amount, True), f"{day:%d.%m.%Y}"])
        amount *= rng.uniform(0.97, 1)
        right.append([name, _spell_amount(amount, False), f"{booked:%m/%d/%Y}"])
    rng.shuffle(right)
    header = ["name", "amount", "date"]
    return Table(header, left), Table(header, right)


def _join_payments(name: str, settings: Settings) -> list[Result]:
    isa, rows = settings.libraries[0].isa, settings.size(ROWS)
    columns = [
        "name=osa:max=1",
        "amount=number:normalized=yes,max=0.05",
        "date=date:max=3",
    ]
    runs = []
    for size in (rows, rows // 10):
        left, right = _payments(size)
        with tool.file_of(left) as left_path, tool.file_of(right) as right_path:
            runs.append(tool.join(isa, columns, left_path, right_path))
            found = len(runs[-1].column()) / size
    whole, tenth = runs
    ours = f"{duration(whole.seconds)}, {number(whole.peak_bytes / 1e6)} MB"
    growth = whole.seconds / tenth.seconds
    result = Result(name, isa, ours, duration(tenth.seconds), "a tenth", growth)
    return [
        result.at_most(growth, MOST_GROWTH, "x"),
        Result(f"{name}/found", isa, f"{found:.1%}").at_least(100 * found, 100, "%"),
    ]


LOOKUPS: dict[str, Draw] = {
    "number:max=0.05": _amount,
    "number:normalized=yes,max=0.05": _amount,
    "number:max=inf": _amount,
    "date:max=3": _moment,
    "phone:max=0": _phone,
    "phone:max=inf": _phone,
    **dict.fromkeys(
        (
            f"{name}:max=0"
            for name in ("soundex", "double_metaphone", "cologne", "nysiis")
        ),
        _word,
    ),
}
SECTIONS = [
    Section(
        "A million values against a million",
        [
            Row(f"values/{spec}", partial(_growth, spec, draw))
            for spec, draw in LOOKUPS.items()
        ]
        + [Row("values/payments", _join_payments)],
    )
]
