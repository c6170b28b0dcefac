"""The guide's join of payments, with the numbers and dates of its files spelled in other ways."""

import datetime

from tool import ROOT, as_csv, main, parse
from workbook import WorkbookTest, needs_openpyxl, needs_reader, openpyxl

PAIRS = {"Oxlow": "P2", "Brännholt": "P3", "Fenn": "P4", "Quayle": "P5"}
LEFT, RIGHT = 0, 1


def american(amount):
    return f"{amount:,.2f}"


def german(amount):
    return american(amount).translate(str.maketrans(",.", ".,"))


def spaced(space):
    return lambda amount: german(amount).replace(".", space)


def by_sign(positive, negative, spell):
    return lambda x: (negative if x < 0 else positive).format(spell(abs(x)))


def dated(form):
    return lambda day: day.strftime(form).format(d=day.day, m=day.month)


AMOUNTS = {
    "typed": lambda amount: amount,
    "plain": lambda amount: f"{amount:g}",
    "comma": lambda amount: f"{amount:g}".replace(".", ","),
    "American": american,
    "German": german,
    "no needless cents": lambda amount: german(amount).removesuffix(",00"),
    "a dash for no cents": lambda amount: german(amount).replace(",00", ",-"),
    "three decimals": lambda amount: f"{amount:.3f}",
    "exponent": lambda amount: f"{amount:E}",
    "dollars": by_sign("${}", "-${}", american),
    "euros": by_sign("{} €", "-{}\u00a0€", german),
    "a code": by_sign("EUR {}", "EUR -{}", german),
    "parentheses": by_sign(" $ {} ", " $ ({})", american),
    "minus last": by_sign("{}", "{}-", german),
    "signs": by_sign("+{}", "\u2212{}", german),
    "spaces": spaced(" "),
    "no-break spaces": spaced("\u00a0"),
    "narrow spaces": spaced("\u202f"),
    "Swiss": lambda amount: american(amount).replace(",", "'"),
}
DATES = {
    "typed": lambda day: day,
    # A time would move the pair of the 13th and the 16th over the bound.
    "typed with a time": lambda day: day.replace(hour=9 * (day.day not in (13, 16))),
    "ISO": dated("%Y-%m-%d"),
    "ISO at midnight": dated("%Y-%m-%d 00:00:00"),
    "ISO with a zone": dated("%Y-%m-%dT01:00:00+01:00"),
    "digits": dated("%Y%m%d"),
    "year first": dated("%Y/%m/%d"),
    "dots": dated("%d.%m.%Y"),
    "short dots": dated("{d}.{m}.%y"),
    "dots and a time": dated("%d.%m.%Y 00:00"),
    "day first": dated("%d/%m/%Y"),
    "month first": dated("{m}/{d}/%Y"),
    "day first, short": dated("%d/%m/%y"),
    "month first, short": dated("{m}/{d}/%y"),
    "month first and a time": dated("{m}/{d}/%Y 12:00 AM"),
    "dashes": dated("%m-%d-%Y"),
    "a short name": dated("{d} %b %Y"),
    "Excel's short name": dated("{d}-%b-%y"),
    "a long name": dated("%B {d}, %Y"),
    "a weekday": dated("%A, %B {d}, %Y"),
}


@needs_reader
@needs_openpyxl
class Spellings(WorkbookTest):
    def setUp(self):
        super().setUp()
        text = (ROOT / "doc/data/zahlungen.csv").read_text(encoding="utf-8-sig")
        left = parse(text, ";")
        for row in left[1:]:
            row[2] = float(row[2].replace(".", "").replace(",", "."))
            row[3] = datetime.datetime(*map(int, reversed(row[3].split("."))))
        sheet = openpyxl.load_workbook(ROOT / "doc/data/payments.xlsx").active
        self.tables = [left, [list(row) for row in sheet.values]]

    def respell(self, side, kind, amount, date):
        header, *rows = self.tables[side]
        rows = [header, *([a, b, amount(x), date(day)] for a, b, x, day in rows)]
        name = "lr"[side] + (".xlsx" if kind == "xlsx" else ".csv")
        if kind == "xlsx":
            self.save(name, Data=rows)
        else:
            self.write(name, as_csv(rows, delimiter=kind))
        return name

    def command(self, side, kind, amount=american, date=DATES["ISO"], keys=("", "")):
        files = [ROOT / "doc/data/zahlungen.csv", ROOT / "doc/data/payments.xlsx"]
        files[side] = self.respell(side, kind, amount, date)
        return [
            *("join", *files, "--raw", "--left-column=Vorname+Nachname"),
            "--right-column=name=jw:ignore=style,max=0.1",
            "--left-column=Betrag",
            "--right-column=amount=number:normalized=yes,max=0.05" + keys[0],
            "--left-column=Datum",
            "--right-column=date=date:max=3" + keys[1],
        ]

    def pairs(self, command, **options):
        return {row[1]: row[4] for row in self.rows(*command, **options)[1:]}

    def places(self):
        return [(side, kind) for side in (LEFT, RIGHT) for kind in (";", ",", "xlsx")]

    def test_the_same_pairs(self):
        for column, spellings in (("amount", AMOUNTS), ("date", DATES)):
            for name, spell in spellings.items():
                with self.subTest(f"{column}: {name}"):
                    for place in self.places():
                        command = self.command(*place, **{column: spell})
                        self.assertEqual(self.pairs(command), PAIRS, place)

    def test_serials_get_a_message(self):
        def serial(day):
            return (day - datetime.datetime(1899, 12, 30)).days

        for side, kind in self.places():
            command = self.command(side, kind, date=serial)
            warns = [f"{command[1 + side]}:2: '46", "6 such values", "a date format"]
            self.assertEqual(self.pairs(command, warns=warns), {})

    def test_dates_that_nothing_settles_get_a_message(self):
        for rows in self.tables:
            rows[1:] = [row for row in rows[1:] if row[3].day <= 12]
        for side, kind in self.places():
            for name, order in (("day first", "dmy"), ("month first, short", "mdy")):
                command = self.command(side, kind, date=DATES[name])
                advice = "'date=date:max=3,order=dmy'"
                self.refuses(command, 1, f"{command[1 + side]}:2:", advice)
                command[-1] += f",order={order}"
                self.assertEqual(
                    self.pairs(command), {"Oxlow": "P2", "Brännholt": "P3"}
                )

    def test_amounts_that_nothing_settles_get_a_message(self):
        def whole(amount):
            return german(round(amount)).removesuffix(",00")

        for side, kind in self.places():
            command = self.command(side, kind, whole)
            warns = [command[1 + side], "'1.234'", "max=0.05,decimal=comma'"]
            self.assertNotIn("Oxlow", self.pairs(command, warns=warns))
            command = self.command(side, kind, whole, keys=(",decimal=comma", ""))
            self.assertEqual(self.pairs(command), PAIRS)


main()
