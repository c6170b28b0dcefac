"""What the cells of a workbook become."""

import datetime as dt
import itertools
import random
import re
from xml.sax.saxutils import quoteattr

from tool import main
from workbook import (
    LINKS,
    MAIN,
    SAMPLES,
    SHEET,
    WorkbookTest,
    element,
    links,
    needs_openpyxl,
    needs_reader,
    openpyxl,
    packed,
    parts_of,
    row,
    text_cell,
)

NOON = "45351.5"  # on 2024-02-29
SHARED_NAMES = parts_of(
    row('<c t="s"><v>0</v></c>') + row('<c t="s"><v>1</v></c>'),
    "<si><t>name</t></si><si><t>Oxlow</t></si>",
)


@needs_reader
class OtherPrograms(WorkbookTest):
    def test_libreoffice_gives_what_its_csv_does(self):
        expected = self.cells(SAMPLES / "calc.csv", "-c1", "--quiet")
        self.assertEqual(len(expected), 6)
        for name in ("calc.xlsx", "calc-1904.xlsx"):
            with self.subTest(name):
                said = f"{name}:1: 'Customers of 2024' is skipped as a title, and row 3"
                self.assertEqual(
                    self.cells(SAMPLES / name, "-c1", warns=[said]), expected
                )

    @needs_openpyxl
    def test_openpyxl(self):
        cases = [
            (" <a> & 'b'\n", " <a> & 'b'\n"),
            ("007", "007"),
            (12.0, "12"),
            (0.1 + 0.2, "0.3"),
            (False, "FALSE"),
            ("#DIV/0!", "#DIV/0!"),
            (None, None),
            (dt.time(14, 30), "14:30:00"),
            (dt.timedelta(hours=36, minutes=15), "36:15:00"),
        ]
        draw = random.Random(1)
        days = [dt.date(1904, 1, 2), dt.date(2000, 2, 29), dt.date(9999, 12, 31)]
        days += [dt.date.fromordinal(draw.randint(700_000, 900_000)) for _ in range(60)]
        for day in days:
            time = dt.time(*(draw.randrange(limit) for limit in (24, 60, 60)))
            moment = dt.datetime.combine(day, time)
            cases += [(day, day.isoformat()), (moment, moment.isoformat())]
        book = self.save("in.xlsx", Data=[(i, case[0]) for i, case in enumerate(cases)])
        expected = [[str(i), case[1]] for i, case in enumerate(cases)]
        dates = openpyxl.utils.datetime
        for epoch, iso in (
            (dates.WINDOWS_EPOCH, False),
            (dates.MAC_EPOCH, False),
            (dates.WINDOWS_EPOCH, True),
        ):
            with self.subTest(epoch=epoch.year, iso=iso):
                book.epoch, book.iso_dates = epoch, iso
                book.save(self.dir / "in.xlsx")
                self.assertEqual(
                    self.cells("in.xlsx", "-c1", "--no-header")[1:], expected
                )

    @needs_openpyxl
    def test_formulas_that_were_never_calculated(self):
        self.save("in.xlsx", Data=[["id", "sum"], ["a", "=1+1"], ["b", "=2+2"]])
        said = "in.xlsx:2: the formula in B2 has no saved value, and is read as empty (2 such"
        self.assertEqual(self.cells("in.xlsx", "-cid", warns=[said])[1], ["a", None])


@needs_reader
class Cells(WorkbookTest):
    def check(self, cases, warns=(), **parts):
        """Each case is a cell's XML, and its text."""
        rows = "".join(
            row(text_cell(f"row {i}"), cell) for i, (cell, _) in enumerate(cases)
        )
        self.write("in.xlsx", packed(parts_of(rows, **parts)))
        found = self.cells("in.xlsx", "-c1", "--no-header", warns=warns)[1:]
        self.assertEqual([(case[0], row[1]) for case, row in zip(cases, found)], cases)

    def check_formats(self, cases, cell='<c s="{}"><v>{}</v></c>', **parts):
        """Each case is a format's code or number, what is stored, and the text."""
        codes = styles = ""
        for i, (code, _, _) in enumerate(cases):
            if isinstance(code, str):
                codes += f'<numFmt numFmtId="{164 + i}" formatCode={quoteattr(code)}/>'
            styles += f'<xf numFmtId="{164 + i if isinstance(code, str) else code}"/>'
        decoys = (
            '<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>'
            '<dxfs><dxf><numFmt numFmtId="0" formatCode="yyyy"/></dxf></dxfs>'
        )
        self.check(
            [
                (cell.format(i, stored) + f"<!-- {code} -->", text)
                for i, (code, stored, text) in enumerate(cases)
            ],
            styles=f"{decoys}<numFmts>{codes}</numFmts><cellXfs>{styles}</cellXfs>",
            **parts,
        )

    def test_text(self):
        texts = {
            '<t xml:space="preserve">  a\tb </t>': "  a\tb ",
            "<r><rPr><b/></rPr><t>Ox</t></r>\n <r><t>low</t></r>": "Oxlow",
            '<t>東京</t><rPh sb="0" eb="2"><t>トウキョウ</t></rPh><phoneticPr/>': "東京",
            "<t>&lt;&#233;<![CDATA[&]]></t>": "<é&",
            "<t>a_x000D_\nb_x000d_c_x0009__x001B_</t>": "a\nb\nc\t\x1b",
            "<t>_x005F_x0041_ _xD83D__xDE00_</t>": "_x0041_ 😀",
            "<t>_x0000_ _xD83D_ _xDE00_ _x41_ _x0041</t>": "_x0000_ _xD83D_ _xDE00_ _x41_ _x0041",
            "<t/>": None,
            "": None,
        }
        cases = [(f'<c t="inlineStr"><is>{xml}</is></c>', texts[xml]) for xml in texts]
        cases += [
            (f'<c t="s"><v>{i}</v></c>', text) for i, text in enumerate(texts.values())
        ]
        self.check(cases, strings="".join(f"<si>{xml}</si>" for xml in texts))

    def test_formulas_and_other_types(self):
        self.check(
            [
                ("<c><f>3*4</f><v>12</v></c>", "12"),
                ('<c><f t="shared" si="0"/><v>0</v></c>', "0"),
                ('<c t="str"><f>A1</f><v>1.0_x0041_</v></c>', "1.0A"),
                ('<c t="str"><f>""</f><v/></c>', None),
                ('<c t="e"><f>NA()</f><v>#N/A</v></c>', "#N/A"),
                ('<c t="b"><v>1</v></c>', "TRUE"),
                ('<c t="b"><v>false</v></c>', "FALSE"),
                ('<c s="99"><v>5</v></c>', "5"),
                ('<c s="0"/>', None),
            ]
        )

    def test_a_value_that_is_stored_twice(self):
        acme = "<is><t>Acme</t></is>"
        cases = [
            ("inlineStr", ["<v>Acme</v>", acme], "Acme"),
            ("inlineStr", ["<v>0</v>", "<is><r><t>Ac</t></r><t>me</t></is>"], "Acme"),
            ("inlineStr", ["<v/>", acme], "Acme"),
            ("inlineStr", ["<v>Acme</v>", "<is><t/></is>"], "Acme"),
            ("inlineStr", ["<v>007</v>"], "007"),
            ("inlineStr", [acme, acme, "<is/>"], "Acme"),
            ("str", ["<f>A1</f>", "<v>Acme</v>", acme], "Acme"),
            ("str", ["<v/>", acme], "Acme"),
            ("s", ["<v>0</v>", acme], "Oxlow"),
            ("s", ["<v>0</v>", "<v>0</v>"], "Oxlow"),
            ("n", ["<v>0.5</v>", "<is><t>50%</t></is>"], "0.5"),
            ("n", ["<f>3*4</f>", "<v>12</v>", "<v>12.0</v>", "<v/>"], "12"),
            ("n", [acme], "Acme"),
            ("b", ["<v>1</v>", "<is><t>yes</t></is>"], "TRUE"),
            ("e", ["<v>#N/A</v>", "<is><t>#N/A</t></is>"], "#N/A"),
            ("d", ["<v>2024-02-29</v>", "<is><t>29 Feb</t></is>"], "2024-02-29"),
        ]
        self.check(
            [
                (f'<c t="{kind}">{"".join(order)}</c>', text)
                for kind, children, text in cases
                for order in itertools.permutations(children)
            ],
            strings="<si><t>Oxlow</t></si>",
        )

    def test_a_zero_that_stands_in_for_a_result(self):
        self.check(
            [("<c><v>0</v></c>", "0"), ("<c><f>3*4</f><v>0</v></c>", "0")],
            properties='<calcPr fullCalcOnLoad="1"/>',
            warns=["in.xlsx:2: the formula in B2 is saved as 0", "(1 such cell)"],
        )

    def test_numbers(self):
        numbers = {
            "12.0": "12",
            "1.2E1": "12",
            "-0.0": "0",
            "0.10000000000000001": "0.1",
            "4.3499999999999996": "4.35",
            "-1234.5678901234567": "-1234.56789012346",
            "1.2345678901234501E+17": "123456789012345000",
            "-1E+15": "-1000000000000000",
            "12345678901234567": "12345678901234567",
            "1.5E+25": "1.5E+25",
            "-1.25E-7": "-0.000000125",
            "1E-10": "1E-10",
            " 7 ": "7",
            "NaN": "NaN",
            "1,5": "1,5",
        }
        self.check([(f"<c><v>{stored}</v></c>", numbers[stored]) for stored in numbers])

    def test_number_formats(self):
        phone = r"[<=9999999]###\-####;\(###\)\ ###\-####"
        self.check_formats(
            [
                (0, "5", "5"),
                ("00000", "2134", "02134"),
                ("00000", "2134.0", "02134"),
                ("00000", "0", "00000"),
                ("00000", "1234567", "1234567"),
                ("00000", "1.5", "1.5"),
                ("[$€-2] 00", "5", "5"),
                ("[$-407]00", "5", "05"),
                (r"00000\-0000", "21340001", "02134-0001"),
                ('"INV-"0000', "12", "INV-0012"),
                ('0#" "##" "##', "61234", "06 12 34"),
                (r"\0########", "61234567", "061234567"),
                ('"0"#', "612", "0612"),
                ('"0"#', "0", "0"),
                ('"0"0', "0", "00"),
                ('"00"?', "49", "0049"),
                ('"0"General', "612", "0612"),
                (r"\0#\ ##\ ##", "61234", "06 12 34"),
                ('"+44 (0)"#', "113", "+44 (0)113"),
                ("1#", "5", "15"),
                ("R0000", "12", "R0012"),
                ("B1000", "12", "B1012"),
                ('"0"#', "1.5", "1.5"),
                ('0" m2"', "12", "12"),
                ('"No. "0', "12", "12"),
                ('"CO2 "0', "12", "12"),
                (r"\Q\1\ 0", "12", "12"),
                (phone, "5550123", "555-0123"),
                (phone, "2125550123", "(212) 555-0123"),
                ('"TRUE";"TRUE";"FALSE"', "0", "FALSE"),
                (4, "1234.567", "1234.567"),
                (9, "0.125", "0.125"),
                (49, "12", "12"),
                ("General", "12", "12"),
                ('General" days"', "12", "12"),
                ("# ##0", "1234", "1234"),
                ("0.00E+00", "1234", "1234"),
                ("##0.0e-0", "1234", "1234"),
                ("[$-411]General", "12", "12"),
                ("[DBNum1][$-804]G/通用格式", "12", "12"),
                ("G/標準", "12", "12"),
                ("Standard", "12", "12"),
                ("BOOLEAN", "1", "1"),
                ("EUR", "12", "12"),
                ("0 g", "12", "12"),
                (r'[Green]"b"\e_r', "12", "12"),
                ("#,##0.00 USD", "12", "12"),
                (r'[Red]0" days";[Magenta]\-0\h', "12", "12"),
                ("[$SEK-41D] #,##0_s", "12", "12"),
                ('"dry";[Yellow]"sad"', "12", "12"),
            ]
        )

    def test_date_formats(self):
        eras = [
            "ggge",
            "G",
            "e",
            "ee",
            "r",
            "rr",
            "bb",
            "BBBB",
            "aaa",
            "aaaa",
            "B2yyyy",
        ]
        eras += ['[$-ja-JP-x-gannen]ggge"年";@', "[$-404]e", "[$-107041E]bbbb"]
        self.check_formats(
            [
                *((i, NOON, "2024-02-29") for i in (14, 17, 27, 31, 36, 55, 58, 81)),
                *((i, "0.5", "12:00:00") for i in (18, 21, 32, 45, 55)),
                (22, NOON, "2024-02-29T12:00:00"),
                (22, "45351", "2024-02-29T00:00:00"),
                (22, "45351.999999999", "2024-03-01T00:00:00"),
                (22, "0.25", "06:00:00"),
                (46, "1.5104166666666667", "36:15:00"),
                (47, "1.4467592592592593E-5", "00:00:01.250"),
                ("[mm]:ss", "-0.0625", "-01:30:00"),
                ("DD.MM.YYYY;@", NOON, "2024-02-29"),
                ("mmmm", NOON, "2024-02-29"),
                (r"[$-F800]dddd\,\ mmmm\ dd\,\ yyyy", NOON, "2024-02-29"),
                ('[Red][$-411]ggge"年"m"月"d"日"', NOON, "2024-02-29"),
                *((code, NOON, "2024-02-29") for code in eras),
                ("[$-411]ggge h:mm", NOON, "2024-02-29T12:00:00"),
                ("B2h:mm", NOON, "12:00:00"),
                ("h:mm Uhr", NOON, "12:00:00"),
                ('d/m/yy" hours"', NOON, "2024-02-29"),
                ('h:mm AM/PM" today"', NOON, "12:00:00"),
                ("yyyy-mm-dd hh:mm:ss.000", NOON, "2024-02-29T12:00:00.000"),
                (14, "1", "1900-01-01"),
                (14, "59", "1900-02-28"),
                (14, "60", "1900-02-29"),
                (14, "61", "1900-03-01"),
                (14, "-1", "1899-12-29"),
                (14, "2958465", "9999-12-31"),
                (14, "2958466", "2958466"),
                (14, "45352.9999965", "2024-03-01"),
                (14, "-700000", "-700000"),
                (14, "1E+300", "1E+300"),
            ]
        )

    def test_the_date_system_of_1904(self):
        self.check_formats(
            [
                (14, "0", "1904-01-01"),
                (14, "60", "1904-03-01"),
                (22, "43889.5", "2024-02-29T12:00:00"),
                (20, "0.5", "12:00:00"),
                (20, "-0.0625", "-01:30:00"),
            ],
            properties='<workbookPr date1904="1"/><extLst><workbookPr/></extLst>',
        )

    def test_dates_that_are_stored_as_text(self):
        self.check_formats(
            [
                (0, "2024-02-29", "2024-02-29"),
                (0, "2024-02-29T14:30:00.250Z", "2024-02-29T14:30:00.250"),
                (14, "1900-01-01T00:00:00", "1900-01-01"),
                (20, "14:29:59.99999999999680", "14:30:00"),
                (14, "2023-02-29", "2023-02-29"),
                (22, "2024-02-29T14:30:00+01:00", "2024-02-29T14:30:00+01:00"),
            ],
            cell='<c s="{}" t="d"><v>{}</v></c>',
        )


@needs_reader
class Markup(WorkbookTest):
    def test_gaps_and_addresses_that_are_left_out(self):
        rows = (
            f'<row r="2">{text_cell("id")}<c/>{text_cell("c")}{text_cell("d")}</row>'
            f"<row>{text_cell('x')}{text_cell('1', 'C3')}{text_cell('2')}</row>"
            f'<row r="4"><c r="Z4" s="0"/></row><row r="7">{text_cell("y")}</row>'
            f"<row>{text_cell('z', 'A9')}{text_cell('3', 'E9')}</row>"
        )
        self.assertEqual(
            self.cells(self.write("in.xlsx", packed(parts_of(rows))), "-cid"),
            [
                ["id", "column_2", "c", "d", "column_5"],
                ["x", None, "1", "2", None],
                ["y", None, None, None, None],
                ["z", None, None, None, "3"],
            ],
        )

    def test_other_ways_to_write_the_parts(self):
        rows = row('<c t="s"><v>0</v></c>') + row('<c s="1"><v>45351</v></c>')
        styles = (
            '<cellXfs><mc:AlternateContent xmlns:mc="mc"><mc:Choice><xf/></mc:Choice>'
            '<mc:Fallback><xf/></mc:Fallback></mc:AlternateContent><xf numFmtId="14"/></cellXfs>'
        )
        plain = parts_of(rows, "<si><t>día</t></si>", styles)
        strict = {
            path: re.sub(r"<(/?)(?!mc:|/|Rel)", r"<\1x:", xml)
            .replace("xmlns=", "xmlns:x=")
            .replace("xmlns:r=", "xmlns:id=")
            .replace("r:id", "id:id")
            .replace(MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main")
            .replace(LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships")
            for path, xml in plain.items()
        }
        moved = {
            "_rels/.rels": links(("officeDocument", "/a/b/book.xml")),
            "a/b/_rels/book.xml.rels": links(
                ("worksheet", "/data.xml"),
                ("sharedStrings", "./../Text.XML"),
                ("styles", "..\\..\\..\\look.xml"),
            ),
            "a/b/book.xml": plain["xl/workbook.xml"],
            "a/text.xml": plain["xl/sharedStrings.xml"].encode("utf-16"),
            "look.xml": plain["xl/styles.xml"],
            "data.xml": plain[SHEET],
            SHEET: element("worksheet", ""),
        }
        for name, parts in {"strict": strict, "moved": moved}.items():
            with self.subTest(name):
                found = self.cells(self.write("in.xlsx", packed(parts)), "-cdía")
                self.assertEqual(found, [["día"], ["2024-02-29"]])

    def test_addresses_in_lower_case(self):
        rows = row(text_cell("id", "a1"), text_cell("far", "aB1")) + row(
            text_cell("x", "a2"), text_cell("y", "Ab2")
        )
        found = self.cells(self.write("in.xlsx", packed(parts_of(rows))), "-cid")
        self.assertEqual(found[1], ["x", *[None] * 26, "y"])

    def check_parts(self, parts):
        found = self.cells(self.write("in.xlsx", packed(parts)), "-cname")
        self.assertEqual(found, [["name"], ["Oxlow"]])

    def test_other_separators_in_the_archive(self):
        for start, separator in (("", "\\"), ("/", "/"), ("\\", "\\")):
            with self.subTest(start=start, separator=separator):
                self.check_parts(
                    {
                        start + path.replace("/", separator): xml
                        for path, xml in SHARED_NAMES.items()
                    }
                )

    def test_percent_escapes_in_paths(self):
        spellings = ["día 1", "d%C3%ADa%201", "D%c3%ada 1", "d%25C3%25ADa%25201"]
        pairs = [*itertools.product(spellings, repeat=2), ("5%25", "5%"), ("%g", "%G")]
        for linked, stored in pairs:
            with self.subTest(linked=linked, stored=stored):
                parts = {
                    path.replace("xl/", f"{stored}/").replace("sheet1", stored): (
                        xml.replace("xl/", f"{linked}/").replace("sheet1", linked)
                    )
                    for path, xml in SHARED_NAMES.items()
                }
                self.check_parts(parts)

    def test_the_exact_path_comes_first(self):
        decoy = {"xl\\worksheets\\Sheet%31.xml": element("worksheet", "")}
        self.check_parts({**decoy, **SHARED_NAMES})


main()
