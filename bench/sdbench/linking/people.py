"""Any number of synthetic records of people, with duplicates and errors."""

import datetime
import random
import string
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from ..data import LETTERS, edited
from . import febrl
from .tasks import OneTable, Table, TwoTables

HEADER = ("given_name", "surname", "born", "number", "street", "suburb", "postcode")
GIVEN_NAME, SURNAME, ADDRESS = 0, 1, slice(3, None)
FIRST_BIRTH, BIRTH_DAYS = datetime.date(1930, 1, 1), 80 * 365
HEAPS_EXPONENT = 0.6  # n draws have about n ** 0.6 different values
# The chances that a person lives with the one before, and that a record has a next one.
SAME_HOUSEHOLD, ANOTHER_RECORD = 0.2, 0.4
# The chances of an error in a further record, and in each of its values.
MOVED, SWAPPED_NAMES, INITIAL = 0.05, 0.03, 0.05
MISSING, MISTYPED = 0.1, 0.15


class _Vocabulary:
    """Simon's model: a draw repeats an earlier one, so that common values stay common,
    or ever more rarely is a new one. It starts from a column of FEBRL's originals."""

    def __init__(self, column: str, rng: random.Random) -> None:
        table = febrl.originals()
        at = table.header.index(column)
        self._rng, self._drawn = rng, [row[at] for row in table.rows if row[at]]
        counts = Counter(self._drawn)
        self._real, self._start = list(counts), len(self._drawn)
        # By Good and Turing, a new value is as likely as one that was seen once.
        self._novelty = list(counts.values()).count(1) / self._start

    def draw(self) -> str:
        growth = len(self._drawn) / self._start
        if self._rng.random() < self._novelty * growth ** (HEAPS_EXPONENT - 1):
            first, last = self._rng.choices(self._real, k=2)
            value = first[: (len(first) + 1) // 2] + last[len(last) // 3 :]
        else:
            value = self._rng.choice(self._drawn)
        self._drawn.append(value)
        return value


class _Population:
    def __init__(self, rng: random.Random) -> None:
        self._rng = rng
        self._given_names = _Vocabulary("given_name", rng)
        self._surnames = _Vocabulary("surname", rng)
        self._numbers = _Vocabulary("street_number", rng)
        self._streets = _Vocabulary("address_1", rng)
        self._suburbs = _Vocabulary("suburb", rng)
        self._postcodes: dict[str, str] = {}

    def _happens(self, chance: float) -> bool:
        return self._rng.random() < chance

    def _address(self) -> list[str]:
        suburb = self._suburbs.draw()
        postcode = self._postcodes.setdefault(
            suburb, str(self._rng.randint(1000, 9999))
        )
        return [self._numbers.draw(), self._streets.draw(), suburb, postcode]

    def _person(self, before: list[str]) -> list[str]:
        birth = FIRST_BIRTH + datetime.timedelta(self._rng.randrange(BIRTH_DAYS))
        if before and self._happens(SAME_HOUSEHOLD):
            surname, address = before[SURNAME], before[ADDRESS]
        else:
            surname, address = self._surnames.draw(), self._address()
        return [self._given_names.draw(), surname, birth.isoformat(), *address]

    def _typed(self, value: str) -> str:
        if self._happens(MISSING):
            return ""
        if self._happens(MISTYPED):
            alphabet = string.digits if value[0].isdigit() else LETTERS
            return edited(value, 1, self._rng, alphabet)
        return value

    def with_errors(self, person: list[str]) -> list[str]:
        record = person.copy()
        if self._happens(MOVED):
            record[ADDRESS] = self._address()
        if self._happens(INITIAL):
            record[GIVEN_NAME] = record[GIVEN_NAME][0]
        if self._happens(SWAPPED_NAMES):
            record[GIVEN_NAME], record[SURNAME] = record[SURNAME], record[GIVEN_NAME]
        return [self._typed(value) for value in record]

    def persons(self) -> Iterator[list[str]]:
        """Without end."""
        person: list[str] = []
        while True:
            person = self._person(person)
            yield person

    def records(self) -> Iterator[tuple[int, list[str]]]:
        """Without end, each with the number of its person."""
        for number, person in enumerate(self.persons()):
            yield number, person
            while self._happens(ANOTHER_RECORD):
                yield number, self.with_errors(person)


def people(rows: int) -> OneTable:
    rng = random.Random("people")
    records = list(islice(_Population(rng).records(), rows))
    rng.shuffle(records)
    table = Table(HEADER, [record for _, record in records])
    return OneTable(table, [number for number, _ in records])


def people_in_two(left_rows: int, right_rows: int) -> TwoTables:
    """The right table has each of its people once. Half of the left rows are further
    records of those people, and the rest are strangers."""
    rng = random.Random("people")
    population, matches = _Population(rng), left_rows // 2
    everyone = list(islice(population.persons(), right_rows + left_rows - matches))
    rng.shuffle(everyone)
    sources = [rng.randrange(right_rows) for _ in range(matches)]
    sources += range(right_rows, len(everyone))
    rng.shuffle(sources)
    return TwoTables(
        Table(HEADER, [population.with_errors(everyone[at]) for at in sources]),
        Table(HEADER, everyone[:right_rows]),
        frozenset((row, at) for row, at in enumerate(sources) if at < right_rows),
    )
