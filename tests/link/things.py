"""Kinds of things that people link, each as a dict of the fields that a table may show.

A kind has originals(), an endless series of different things, and copy(thing), the same
thing as another source has it.
"""

import datetime

import vocabulary
from draw import Draw, abbreviated, blank, initial, without_last_word


def joined(*parts):
    return " ".join(filter(None, parts))


class Kind(Draw):
    def __init__(self, purpose):
        super().__init__(purpose)
        self.surnames = [self.proper_name() for _ in range(4000)]
        self.roads = [
            joined(self.proper_name(), self.zipf(vocabulary.ROAD_TYPES))
            for _ in range(400)
        ]
        self.towns = [
            {
                "town": self.proper_name(vocabulary.TOWN_ENDINGS),
                "county": self.choice(vocabulary.STEMS) + "shire",
                "state": self.zipf(vocabulary.STATES),
                "zip": str(self.randint(10000, 99999)),
            }
            for _ in range(60)
        ]

    def address(self):
        house, road = str(int(300 ** self.random())), self.zipf(self.roads)
        street = {"house": house, "road": road, "street": joined(house, road)}
        return street | self.zipf(self.towns)

    def phone(self):
        return f"{self.randint(201, 240)}-{self.randint(200, 999)}-{self.digits(4)}"

    def date(self, year, days=365):
        start = datetime.date(year, 1, 1)
        return str(start + datetime.timedelta(self.randrange(days)))

    def amount(self):
        return f"{min(self.lognormvariate(5, 1.2), 9000):.2f}"

    def firm(self):
        trade, form = map(self.zipf, (vocabulary.TRADES, vocabulary.LEGAL_FORMS))
        return joined(self.zipf(self.surnames), trade, form)

    def firm_mistakes(self):
        return {
            without_last_word: 0.25,
            abbreviated: 0.5,
            self.typo: 0.2,
            str.upper: 0.2,
        }


class People(Kind):
    """Households share a surname, an address, and often a phone. A few have twins."""

    def originals(self):
        while True:
            home = self.address() | {"last": self.zipf(self.surnames)}
            landline = self.phone()
            size = self.choices((1, 2, 3, 4), (60, 22, 10, 8))[0]
            given = dict.fromkeys(
                self.zipf(vocabulary.GIVEN_NAMES) for _ in range(size)
            )
            year, born = self.randint(1935, 1985), None
            for place, first in enumerate(given):
                if place < 3 or self.chance(0.9):
                    born = self.date(year + (25 if place > 1 else 0), 3000)
                phone = landline if self.chance(0.4) else self.phone()
                user = f"{first}.{home['last']}{self.digits(self.randrange(3))}".lower()
                email = f"{user}@{self.zipf(vocabulary.MAIL_HOSTS)}"
                own = {"first": first, "born": born, "phone": phone, "email": email}
                yield self.completed(home | own)

    def copy(self, thing):
        moved = self.address() if self.chance(0.1) else {}
        copy = self.spoil(
            thing | moved,
            first={self.typo: 0.12, initial: 0.06},
            last={self.typo: 0.12},
            born={self.wrong_digit: 0.04, blank: 0.08},
            street={abbreviated: 0.3, self.typo: 0.1, blank: 0.04},
            town={self.typo: 0.05},
            zip={blank: 0.1},
            phone={self.wrong_digit: 0.03, blank: 0.25},
            email={self.typo: 0.04, blank: 0.3},
        )
        return self.completed(copy)

    def completed(self, person):
        digits = person["phone"].replace("-", "")
        return person | {
            "name": joined(person["first"], person["last"]),
            "e164": digits and "+1" + digits,
            **{f"noise{column}": self.amount() for column in range(1, 7)},
        }


class Strangers(Kind):
    """People who are known by name alone, and have no namesakes."""

    def originals(self):
        while True:
            yield {"name": joined(self.zipf(vocabulary.GIVEN_NAMES), self.rare_name())}

    def copy(self, thing):
        return self.spoil(thing, name={self.typo: 0.5})


class Firms(Kind):
    def originals(self):
        while True:
            firm = self.address() | {"name": self.firm(), "phone": self.phone()}
            yield self.completed(firm)

    def copy(self, thing):
        copy = self.spoil(
            thing,
            name=self.firm_mistakes(),
            street={abbreviated: 0.5, self.typo: 0.1, blank: 0.15},
            phone={blank: 0.4},
        )
        return self.completed(copy)

    def completed(self, firm):
        """The name also stands in one of two columns, by turns."""
        either, other = self.sample((firm["name"], ""), 2)
        return firm | {"either": either, "other": other}


class Products(Kind):
    """A series has look-alikes, which differ in a digit of the code or in the colour."""

    def originals(self):
        while True:
            series = {
                "brand": self.zipf(self.surnames[:40]),
                "features": joined(*self.sample(vocabulary.FEATURES, 3)),
                "goods": self.zipf(vocabulary.GOODS),
            }
            letters, number = self.capitals(self.randint(2, 3)), self.randint(10, 900)
            price = float(self.amount())
            for step in range(self.choice((1, 1, 2, 3))):
                for colour in self.sample(
                    vocabulary.COLOURS, self.choice((1, 1, 1, 2))
                ):
                    product = series | {
                        "code": f"{letters}-{number + step}0{colour[0]}{colour[-1].upper()}",
                        "colour": colour,
                        "price": f"{price * (1 + step / 4):.0f}.99",
                    }
                    yield self.titled(product, "brand features goods code colour")

    def copy(self, thing):
        copy = self.spoil(
            thing,
            code={lambda code: code.replace("-", ""): 0.5, blank: 0.05},
            features={self.dropped_word: 0.6, blank: 0.15},
            colour={blank: 0.3},
            price={self.other_price: 0.7, blank: 0.15},
        )
        return self.titled(copy, "brand code colour features goods")

    def other_price(self, price):
        return f"{float(price) * self.uniform(0.9, 1.1):.2f}"

    def titled(self, product, order):
        return product | {"title": joined(*map(product.get, order.split()))}


class Citations(Kind):
    def originals(self):
        while True:
            authors = (
                joined(
                    self.zipf(vocabulary.GIVEN_NAMES), self.zipf(self.surnames[:500])
                )
                for _ in range(self.randint(1, 3))
            )
            title = [self.zipf(vocabulary.TOPICS) for _ in range(self.randint(4, 7))]
            title.insert(2, self.zipf(vocabulary.CONNECTIVES))
            subject = self.zipf(vocabulary.TOPICS[:12]).title()
            page = self.randint(1, 900)
            yield {
                "authors": ", ".join(authors),
                "title": joined(*title).capitalize(),
                "venue": joined(self.choice(vocabulary.VENUE_TYPES), subject),
                "year": str(self.randint(1988, 2012)),
                "pages": f"{page}-{page + self.randint(5, 30)}",
            }

    def copy(self, thing):
        return self.spoil(
            thing,
            authors={self.restyled: 0.7, self.typo: 0.15},
            title={self.typo: 0.3, self.dropped_word: 0.15, str.title: 0.3},
            venue={abbreviated: 0.5, self.dropped_word: 0.3, blank: 0.15},
            year={self.wrong_digit: 0.03, blank: 0.15},
            pages={"pp. {}".format: 0.3, blank: 0.4},
        )

    def restyled(self, authors):
        style = self.choice(("{0[0]}. {1}", "{1}, {0[0]}.", "{1} {0[0]}"))
        names = [style.format(*author.split()) for author in authors.split(", ")]
        if len(names) > 2 and self.chance(0.3):
            return f"{names[0]} et al."
        return self.choice((", ", " and ", "; ")).join(names)


class Places(Kind):
    """Names repeat, and only the coordinates tell the namesakes apart."""

    def originals(self):
        while True:
            name = self.zipf(self.surnames[:1500])
            yield {
                "name": joined(name, self.zipf(vocabulary.PLACE_TYPES)),
                "lat": f"{self.uniform(36, 58):.5f}",
                "lon": f"{self.uniform(-9, 25):.5f}",
            }

    def copy(self, thing):
        return self.spoil(
            thing,
            name={abbreviated: 0.4, self.typo: 0.15, without_last_word: 0.1},
            lat={self.surveyed_again: 0.95},
            lon={self.surveyed_again: 0.95},
        )

    def surveyed_again(self, degrees):
        return f"{self.gauss(float(degrees), 0.001):.{self.randint(3, 6)}f}"


class Payments(Kind):
    """Payees repeat. The bank books a payment days later, and may take a fee."""

    def originals(self):
        payees = [self.firm() for _ in range(300)]
        while True:
            yield {
                "payee": self.zipf(payees),
                "date": self.date(2024),
                "amount": ("-" if self.chance(0.1) else "") + self.amount(),
            }

    def copy(self, thing):
        return self.spoil(
            thing,
            payee=self.firm_mistakes(),
            date={self.days_later: 0.7},
            amount={self.less_a_fee: 0.4},
        )

    def days_later(self, date):
        delay = datetime.timedelta(self.randint(1, 4))
        return str(datetime.date.fromisoformat(date) + delay)

    def less_a_fee(self, amount):
        return f"{float(amount) * self.uniform(0.985, 1):.2f}"


class JapaneseFirms(Kind):
    """The legal form stands before or after the name, is cut short, or is left out."""

    def originals(self):
        seen = set()
        while True:
            if self.chance(0.3):
                core = "".join(self.choices(vocabulary.KATAKANA, k=self.randint(4, 6)))
            else:
                core = "".join(self.sample(vocabulary.KANJI, self.randint(2, 3)))
                core += self.zipf(vocabulary.JAPANESE_TRADES)
            form = self.choices([*vocabulary.JAPANESE_FORMS], (8, 2, 1))[0]
            if core not in seen:
                seen.add(core)
                yield self.named({"core": core, "form": form})

    def copy(self, thing):
        mistakes = {vocabulary.JAPANESE_FORMS.get: 0.4, blank: 0.4}
        return self.named(self.spoil(thing, form=mistakes))

    def named(self, firm):
        return firm | {"name": "".join(self.sample((firm["core"], firm["form"]), 2))}


class Flats(Kind):
    """The flats of one house differ in a single letter or digit."""

    def originals(self):
        seen = set()
        while True:
            house = self.address()
            if house["street"] in seen:
                continue
            seen.add(house["street"])
            for flat in self.choice(("ABCDEF", "123456"))[: self.randint(1, 6)]:
                yield self.written(house | {"flat": f"Flat {flat}"})

    def copy(self, thing):
        copy = self.spoil(
            thing,
            flat={"{},".format: 0.3},
            road={abbreviated: 0.5, self.typo: 0.15},
            town={blank: 0.4},
        )
        return self.written(copy)

    def written(self, flat):
        parts = map(flat.get, ("flat", "house", "road", "town"))
        return flat | {"address": joined(*parts).upper()}
