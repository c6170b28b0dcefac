"""With no settings, link reaches a floor of F1, and its scores are probabilities."""

import bisect
import math
from collections import Counter, defaultdict
from statistics import fmean
from typing import NamedTuple

from draw import SEED
from linker import LinkerTest, add_test, main
from tables import one_list, show, two_lists
from things import (
    Citations,
    Firms,
    Flats,
    JapaneseFirms,
    Payments,
    People,
    Places,
    Products,
)


class One(NamedTuple):
    floor: float
    kind: type
    columns: str
    size: int
    duplicates: float
    largest: int = 4

    def tables(self):
        things = one_list(self.kind, self.size, self.duplicates, self.largest)
        return [show(things, self.columns)]


class Two(NamedTuple):
    floor: float
    kind: type
    columns: str
    sizes: tuple
    matches: float
    right_columns: str = ""

    def tables(self):
        left, right = two_lists(self.kind, *self.sizes, self.matches)
        return [
            show(left, self.columns),
            show(right, self.right_columns or self.columns),
        ]


PERSON = "first,last,born,street,town,state,zip,phone,email"
DONOR = "name,street,city=town,state,zip"
MEMBER = "name,born,email,street,town,state,zip"
VOTER = "given=first,surname=last,dob=born,address=street,city=town"
FIRM = "name,street,town,phone"
PRODUCT = "title,price"
CITATION = "authors,title,venue,year,pages"
PLACE = "name,lat,lon"
PAYMENT = "payee,date,amount"

# The first number is the floor of F1, in percent over pairs. Those of products are low,
# since link takes the colours of one model for one product.
# fmt: off
SETS = {
    "people_one_many":    One(98, People, PERSON, 3000, 0.3),
    "people_one_few":     One(94, People, PERSON, 3000, 0.02),
    "people_two_many":    Two(98, People, PERSON, (1500, 1500), 0.8),
    "people_two_few":     Two(98, People, PERSON, (2000, 2000), 0.04),
    "people_headings":    Two(97, People, "name,born,street,town", (1500, 1500), 0.6, VOTER),
    "donors_one_many":    One(91, People, DONOR, 3000, 0.3),
    "donors_one_few":     One(85, People, DONOR, 3000, 0.03),
    "donors_two_some":    Two(90, People, DONOR, (1000, 1000), 0.3),
    "members_one_few":    One(96, People, MEMBER, 2000, 0.02),
    "firms_one_many":     One(98, Firms, FIRM, 2500, 0.3),
    "firms_one_few":      One(94, Firms, FIRM, 2500, 0.03),
    "firms_two_many":     Two(96, Firms, "name,town", (1500, 1500), 0.8),
    "firms_two_few":      Two(88, Firms, "name,town", (2000, 2000), 0.05),
    "products_one_many":  One(69, Products, PRODUCT, 2000, 0.3),
    "products_two_many":  Two(95, Products, PRODUCT, (1200, 1200), 0.8),
    "products_two_few":   Two(45, Products, PRODUCT, (1500, 1500), 0.08),
    "citations_one_many": One(99, Citations, CITATION, 2000, 0.8, largest=250),
    "citations_two_many": Two(98, Citations, CITATION, (1000, 1000), 0.8),
    "places_one_many":    One(95, Places, PLACE, 2500, 0.3),
    "places_two_many":    Two(98, Places, PLACE, (1500, 1500), 0.8),
    "places_two_few":     Two(96, Places, PLACE, (2000, 2000), 0.05),
    "payments_two_many":  Two(98, Payments, PAYMENT, (1500, 1500), 0.9),
    "payments_two_few":   Two(90, Payments, PAYMENT, (2000, 2000), 0.08),
    "japanese_one_many":  One(90, JapaneseFirms, "name", 2500, 0.3),
    "japanese_two_many":  Two(93, JapaneseFirms, "name", (1500, 1500), 0.8),
    "japanese_two_few":   Two(97, JapaneseFirms, "name", (2000, 2000), 0.08),
    "flats_one_many":     One(94, Flats, "address", 2500, 0.3),
    "flats_two_many":     Two(94, Flats, "address", (1500, 1500), 0.8),
    "flats_two_few":      Two(75, Flats, "address", (2000, 2000), 0.08),
}
# fmt: on

BAND_STARTS = (0, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99)
FEWEST_PAIRS_IN_BAND = 100
# These sets are full of siblings that differ in a letter or two, so single bands are
# further off here than in the benchmark's labelled sets.
MOST_ERROR_IN_BAND, MOST_MEAN_ERROR = 0.3, 0.035


def is_right(outcome):
    return outcome.row.truth == outcome.partner.truth


def pairs_that_agree(keys):
    return sum(math.comb(count, 2) for count in Counter(keys).values())


def count_pairs(tables, outcomes):
    """Those that are rightly linked, linked, and true."""
    true = pairs_that_agree(row.truth for table in tables for row in table.rows)
    if len(tables) == 2:
        links = [outcome for outcome in outcomes if outcome.partner]
        return sum(map(is_right, links)), len(links), true
    right = pairs_that_agree((o.group, o.row.truth) for o in outcomes)
    return right, pairs_that_agree(o.group for o in outcomes), true


class Quality(LinkerTest):
    def setUp(self):
        self.skip_if_slow()
        super().setUp()

    def link_set(self, name, tables, *options):
        one_to_one = ["--one-to-one"] if len(tables) == 2 else []
        return self.link(name, tables, *one_to_one, *options)

    def check_floor(self, name):
        tables = SETS[name].tables()
        right, linked, true = count_pairs(tables, self.link_set(name, tables))
        f1 = 200 * right / (linked + true)
        print(f"# {name}: F1 {f1:.1f}; {right} of {true} pairs, {linked - right} wrong")
        self.assertGreaterEqual(f1, SETS[name].floor, f"SD_LINK_SEED={SEED}")

    def bands(self, shape):
        """The best pair of each row in the sets of that shape, with the set's name."""
        bands = defaultdict(list)
        for name, labelled in SETS.items():
            if not isinstance(labelled, shape):
                continue
            for outcome in self.link_set(name, labelled.tables(), "--min-score=0"):
                if outcome.partner:
                    start = BAND_STARTS[bisect.bisect(BAND_STARTS, outcome.score) - 1]
                    bands[start].append((name, outcome))
        return sorted(bands.items())

    def check_calibration(self, shape):
        errors, counts = [], []
        for start, pairs in self.bands(shape):
            names, outcomes = zip(*pairs)
            score = fmean(outcome.score for outcome in outcomes)
            right = fmean(map(is_right, outcomes))
            name, count = Counter(names).most_common(1)[0]
            print(
                f"# from {start:.2f}: mean score {score:.2f}, right {right:.2f};"
                f" {len(pairs)} pairs, {count} of them in {name}"
            )
            if len(pairs) >= FEWEST_PAIRS_IN_BAND:
                errors.append(abs(score - right))
                counts.append(len(pairs))
        seed = f"SD_LINK_SEED={SEED}"
        self.assertLessEqual(max(errors), MOST_ERROR_IN_BAND, seed)
        self.assertLessEqual(fmean(errors, counts), MOST_MEAN_ERROR, seed)

    def test_calibration_in_one_table(self):
        self.check_calibration(One)

    def test_calibration_in_two_tables(self):
        self.check_calibration(Two)


for set_name in SETS:
    add_test(Quality, set_name, Quality.check_floor, set_name)

if __name__ == "__main__":
    main()
