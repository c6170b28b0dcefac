"""Tables in which any person sees at once which rows belong together.

" / " parts the rows. Rows that start with the same "N=" are one thing, a row with "?="
may go anywhere, and any other row is a thing of its own.
"""

from typing import NamedTuple

import vocabulary
from draw import Draw
from things import (
    Citations,
    Firms,
    Flats,
    JapaneseFirms,
    Payments,
    People,
    Places,
    Products,
    Strangers,
)


class Case(NamedTuple):
    filler: type | None  # the kind of the ordinary rows that it is planted among
    columns: str  # as tables.show takes them
    left: str
    right: str = ""
    right_columns: str = ""
    sizes: tuple = (1000, 1000)  # of the filler; one table takes their sum


def rows(*parts):
    return " / ".join(parts)


def strangers(count, template):
    """The same people at each call, but with other amounts for another template."""
    people, noise = Draw("strangers"), Draw(template)
    return rows(*(
        template.format(
            *(f"{noise.uniform(1, 900):.2f}" for _ in range(6)),
            n=n,
            name=f"{people.choice(vocabulary.GIVEN_NAMES)} {people.rare_name()}",
            born=f"{people.randint(1940, 2005)}-{people.randint(1, 12):02}-{people.randint(1, 28):02}",
        )
        for n in range(count)
    ))  # fmt: skip


def noise_case(count, headings):
    """A name and a date of birth, then amounts under the remaining headings."""
    name, born, *amounts = headings.split(",")
    noise = [f"{heading}=noise{n}" for n, heading in enumerate(amounts, 1)]
    left, right = (
        strangers(count, "{n}={name},{born}" + "".join(f",{{{n}}}" for n in order))
        for order in (range(len(amounts)), reversed(range(len(amounts))))
    )
    return Case(People, ",".join([f"{name}=name", f"{born}=born", *noise]), left, right)


def misspellings(count, template):
    draw = Draw("misspellings")
    words = ["Transcontinental", "Bargeworks", "Machinery", "Consortium"]
    return rows(*(
        template.format(" ".join(draw.typo(w) if draw.chance(0.4) else w for w in words))
        for _ in range(count)
    ))  # fmt: skip


def times(count, row):
    return rows(*[row] * count)


NEIGHBOURS = rows(
    "Ann Tarnwick,Elmford,OH,43011 / Carl Oxlow,Elmford,OH,43011",
    "Dora Fenn,Ashby,TX,75620 / Emil Quayle,Ashby,TX,75620",
    "Faye Brannholt,Millbrook,WA,98377 / Gus Hobbleby,Millbrook,WA,98377",
)
REACHABLE = (
    "Ann Lee,ann@example.org,0113 555 101 / Bob Ray,bob@example.com,0161 777 202"
)
UNKNOWN = "Dee Fox,unknown,unknown / Ed Gill,unknown,unknown / Flo Hart,unknown,unknown"
TWINS = "Maren,Oxlow,2012-05-09,14 Tarn Road,Leeds / Tobias,Oxlow,2012-05-09,14 Tarn Road,Leeds"
GENERATIONS = rows(
    "Edwin Brill Sr,1951-03-02,9 Fenn Lane,Leeds",
    "Edwin Brill Jr,1983-07-21,9 Fenn Lane,Leeds",
)
MOVER = "name,born,phone,house,road,town,county,state,zip"
OLD_HOME = (
    "1=Ilse Quayle,1974-11-30,202-555-0143,14,Tarn Road,Elmford,Fennshire,OH,43011"
)
NEW_HOME = (
    "1=Ilse Quayle,1974-11-30,202-555-0143,230,Brill Avenue,Ashby,Oxshire,TX,75620"
)
TOWNSFOLK = (
    "1=Ann Tarnwick,Leeds / 2=Carl Oxlow,Leeds / Dora Fenn,York / 3=Emil Quayle,York"
)
TOWNSFOLK_APART = (
    "2=Carl,Oxlow,Leeds / Gus,Hobbleby,York / 1=Ann,Tarnwick,Leeds / 3=Emil,Quayle,York"
)
NAMES_IN_TURN = rows(
    "Oxlow Dairy, / ,Oxlow Shipping / Oxlow Glassworks,",
    ",Fenn Paper / ,Fenn Aviation / Quayle Tools,",
)

# fmt: off
CASES = {
    "columns_that_say_one_thing": [
        Case(People, "name,city=town,state,zip", NEIGHBOURS),
        Case(People, "a=name,b=town,c=state,d=zip", NEIGHBOURS, sizes=(1500, 1500)),
        Case(People, "donor=name,town,county,region=state,postcode=zip",
             strangers(40, "{name},Elmford,Fennshire,OH,43011")),
        Case(Firms, "company=name,city=town,state,zip", rows(
             "1=Oxlow Dairy,Elmford,OH,43011 / Quayle Tools,Elmford,OH,43011",
             "Fenn Paper,Ashby,TX,75620 / Brill Aviation,Ashby,TX,75620",
             "1=Oxlow Dairy Ltd,Elmford,OH,43011")),
    ],
    "placeholders": [
        Case(People, "name,email,phone", rows(REACHABLE, UNKNOWN)),
        Case(People, "name,email,phone", rows(REACHABLE, strangers(200, "{name},unknown,unknown"))),
        Case(People, "a=name,b=email,c=phone", rows(REACHABLE, UNKNOWN.replace("unknown", "TBD"))),
        Case(People, "customer=name,mail=email,tel=phone", rows(REACHABLE, strangers(12, "{name},0,0"))),
        Case(None, "town", "1=Nan / 2=Lyon / N/A", "1=Nan / 2=Lyon / n/a"),
        Case(None, "value", "1=1900.0101 / 2=3.5", "1=1900.0101 / 2=3.5"),
        Case(People, "name,dob=born,phone", rows(
             "Ann Lee,1971-04-12,202-555-0143", strangers(30, "{name},1900-01-01,000-000-0000"))),
    ],
    "twins_and_households": [
        Case(People, "first,last,born,street,town", TWINS),
        Case(People, "a=first,b=last,c=born,d=street,e=town",
             TWINS.replace("Maren", "Emma").replace("Tobias", "Daniel"), sizes=(1500, 1500)),
        Case(People, "name,dob=born,address=street,city=town,phone", rows(
             "1=Ruth Quayle,1968-02-11,3 Brill Court,Ashby,202-555-0143",
             "Victor Quayle,1966-09-27,3 Brill Court,Ashby,202-555-0143",
             "Lena Quayle,1999-06-04,3 Brill Court,Ashby,202-555-0143",
             "Simon Quayle,1999-06-04,3 Brill Court,Ashby,202-555-0143",
             "1=Ruth Quale,1968-02-11,3 Brill Ct,Ashby,202-555-0143")),
        Case(People, "first,last,born,street,town", *TWINS.split(" / ")),
    ],
    "generations": [
        Case(People, "name,born,street,town", GENERATIONS),
        Case(People, "a=name,b=born,c=street,d=town", *GENERATIONS.split(" / ")),
        Case(People, "name,address=street,city=town",
             "Conrad Hobbleby Jr.,71 Tarn Road,Ashby / Conrad Hobbleby Sr.,71 Tarn Road,Ashby"),
        Case(People, "first,last,dob=born,street,zip",
             "Amos,Quayle II,1948-12-01,5 Fenn Drive,43011 / Amos,Quayle III,1977-05-19,5 Fenn Drive,43011"),
    ],
    "someone_who_moved": [
        Case(People, MOVER, rows(OLD_HOME, NEW_HOME)),
        Case(People, MOVER, OLD_HOME, NEW_HOME),
        Case(People, "a=name,b=born,c=email,d=street,e=town,f=state,g=zip", rows(
             "1=Hugo Brannholt,1988-01-17,hugo.b@example.org,8 Fenn Lane,Ashby,TX,75620",
             "Dora Oxlow,1961-08-03,dora@example.net,40 Tarn Road,Ashby,TX,75620",
             "1=Hugo Brannholt,1988-01-17,hugo.b@example.org,117 Quay Street,Millbrook,WA,98377")),
    ],
    "columns_of_noise": [
        noise_case(1000, "name,born,q1,q2,q3,q4"),
        noise_case(200, "a,b,c,d,e,f,g,h"),
        noise_case(12, "member,dob,balance,paid,due,limit"),
    ],
    "rare_matches": [
        Case(Strangers, "name", "1=Dmitry Tarnovsky", "1=Dmitri Tarnovsky", sizes=(10000, 2000)),
        Case(People, "a=name", "1=Katarina Vellacourt", "1=Katharina Vellacourt"),
        Case(Firms, "supplier=name", "1=Quillmere Glasworks Ltd", "1=Quillmere Glassworks Ltd", sizes=(500, 3000)),
    ],
    "a_row_that_names_two": [
        Case(Places, "country=name", rows(
             times(1000, "1=United States"), times(1000, "2=United Kingdom"),
             '?="United States, United Kingdom"')),
        Case(Firms, "a=name", rows(
             times(30, "1=Oxlow Dairy"), "?=Oxlow Dairy and Quayle Tools", times(5, "2=Quayle Tools"))),
        Case(None, "country", rows(
             times(1000, "1=North Korea"), times(1000, "2=South Korea"), "?=North Korea and South Korea")),
        Case(People, "author=name", rows(
             "?=Ann Tarnwick; Carl Oxlow", times(100, "1=Ann Tarnwick"), times(100, "2=Carl Oxlow"))),
    ],
    "common_look_alikes": [
        Case(None, "country", rows(
             times(200, "1=Iran"), times(150, "2=Iraq"), times(90, "3=Austria"), times(300, "4=Australia"),
             times(2, "4=Austrailia"))),
        Case(None, "country", rows(times(5000, "1=Slovakia"), times(60, "1=Slovakkia"), times(2000, "2=Slovenia"))),
    ],
    "many_misspellings": [
        Case(Firms, "name", misspellings(100, "1={}")),
        Case(Firms, "name,town", misspellings(300, "1={},Armonk")),
    ],
    "other_headings": [
        Case(People, "name,town", TOWNSFOLK, TOWNSFOLK_APART, "first,last,town"),
        Case(People, "a=name,b=town", TOWNSFOLK, TOWNSFOLK_APART, "x=first,y=last,z=town"),
        Case(Products, "title,price",
             "1=Oxlow QX-200 Steam Iron,49.99 / 2=Fenn T7 Desk Lamp,49.99 / Brill K9 Hair Dryer,19.99",
             "2=Fenn Desk Lamp T7,49.99 / Quayle M3 Door Bell,19.99 / 1=Oxlow Steam Iron QX200,49.99",
             "name=title,price"),
        Case(Citations, "paper=title,by=authors,year",
             "1=Tides of shallow lakes,Ann Tarnwick,1999 / Moss on northern roofs,Carl Oxlow,2004",
             "2004,Dora Fenn,Why owls migrate / 1=1999,A. Tarnwick,Tides of Shallow Lakes",
             "year,authors,title"),
    ],
    "near_numbers": [
        Case(Places, "name,lat,lon", "1=Fenn Mill,53.80080,-1.54910",
             "Fenn Mill,43.80080,11.54910 / 1=Fenn Mill,53.79995,-1.54862"),
        Case(Places, "a=name,b=lat,c=lon",
             "1=Tarn Abbey,47.99962,7.85231 / Tarn Abbey,41.20417,-3.66108 / 1=Tarn Abbey,48.00041,7.85296"),
        Case(Payments, "name=payee,amount", "1=Oxlow Dairy,100.00", "Oxlow Dairy,900.00 / 1=Oxlow Dairy,99.99"),
        Case(None, "name,q", "1=Acme,100", "1=Acme,99 / Acme,900"),
        Case(Payments, "a=payee,b=date,c=amount", "1=Quayle Tools,2024-03-31,2000.00",
             "Quayle Tools,2024-08-31,7000.00 / 1=Quayle Tools,2024-04-01,1999.50"),
    ],
    "signs": [
        Case(None, "amount", "-42.10", "42.10"),
        Case(None, "weight", "-42.10 kg", "42.10 kg"),
        Case(Payments, "a=amount", "-73042.10 / 73042.10"),
        Case(Payments, "payee,amount", "1=Oxlow Dairy,-42.10", "Oxlow Dairy,42.10 / 1=Oxlow Dairy,-42.10"),
    ],
    "phones": [
        Case(People, "name,phone=e164", "1=A Oxlow,+12025550143", "1=Ann Oxlow,202-555-0143", "name,phone"),
        Case(People, "name,phone", "1=A Oxlow,+12025550143 / 1=Ann Oxlow,202-555-0143"),
        Case(People, "a=name,b=phone", rows(
             "1=C Quayle,+44 113 496 0721 / Dora Fenn,0161 496 0388", "1=Carl Quayle,(0113) 4960721")),
    ],
    "flats": [
        Case(Flats, "address", "FLAT B 34 FENN ROAD", "FLAT A 34 FENN ROAD LONDON"),
        Case(Flats, "address", "FLAT 2 7 BRILL ROAD", "FLAT 7 2 BRILL ROAD"),
        Case(Flats, "a=address", rows(
             "FLAT B 34 FENN ROAD / FLAT A 34 FENN ROAD LONDON",
             "FLAT 2 7 BRILL ROAD / FLAT 7 2 BRILL ROAD")),
        Case(Flats, "street=address", "1=Apt 3 18 Tarn Street / Apt 5 18 Tarn Street",
             "Apt 4 18 Tarn Street / 1=Apt 3 18 Tarn St"),
    ],
    "no_spaces": [
        Case(JapaneseFirms, "name", "1=青葉 / 株式会社若竹", "1=株式会社青葉 / 株式会社若松"),
        Case(JapaneseFirms, "会社名=name", "1=白鳥製菓 / 有限会社紅梅 / 1=白鳥製菓株式会社 / 有限会社紅葉"),
        Case(JapaneseFirms, "a=name", "1=(株)朝霧酒造 / 株式会社春風", "株式会社秋風 / 1=朝霧酒造株式会社"),
    ],
    "blanks_in_turn": [
        Case(Firms, "name=either,company=other", NAMES_IN_TURN),
        Case(Firms, "a=either,b=other", rows(
             NAMES_IN_TURN, '1=Brill Aviation Ltd, / 1=Brill Aviaton Ltd,')),
        Case(None, "company,person", rows(
             strangers(100, "{name} Trading,"), strangers(200, ",{name} junior").split(" / ", 100)[-1],
             "Acme Holdings,Ann Oxlow / Acme Holdings,Bob Fenn")),
        Case(Firms, "supplier=either,vendor=other",
             "1=Quillmere Paper Ltd, / ,Oxlow Shipping / Fenn Aviation,",
             ",Oxlow Dairy / 1=,Quillmere Paper Ltd / Fenn Glassworks,"),
    ],
}
# fmt: on
