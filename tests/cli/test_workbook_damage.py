"""Workbooks that are refused, and why."""

import struct
import zipfile

from tool import main
from workbook import (
    SAMPLES,
    SHEET,
    WorkbookTest,
    element,
    links,
    needs_reader,
    packed,
    parts_of,
    row,
    text_cell,
)

GOOD = parts_of(row(text_cell("name")) + row(text_cell("Oxlow")))
LIMIT = "unpacks to more than its limit of 64 MiB"

# The offsets of fields in the local header of a zip entry. In the directory they are 2 further on.
FLAGS, METHOD, UNPACKED_SIZE = 6, 8, 22


def with_field(offset, layout, value):
    """GOOD, with a field of its sheet's two headers overwritten."""
    data = bytearray(packed(GOOD))
    struct.pack_into(layout, data, data.rindex(b"PK\3\4") + offset, value)
    struct.pack_into(layout, data, data.rindex(b"PK\1\2") + offset + 2, value)
    return bytes(data)


def with_part(path, content):
    return packed({**GOOD, path: content})


def with_rows(rows, **parts):
    return packed(parts_of(rows, **parts))


@needs_reader
class Damage(WorkbookTest):
    def check(self, cases):
        for said, content in cases.items():
            with self.subTest(said):
                self.refuses(
                    ["dedupe", self.write("in.xlsx", content)], 1, "in.xlsx", said
                )

    def test_other_formats(self):
        self.check(
            {
                "is encrypted; open it": (SAMPLES / "encrypted.xlsx").read_bytes(),
                "is encrypted": with_field(FLAGS, "<H", 1),
                "an .xls workbook": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(504),
                "such as .ods": packed({"mimetype": "", "content.xml": ""}),
                ".xlsb": with_part(
                    "_rels/.rels", links(("officeDocument", "xl/workbook.bin"))
                ),
                "but no workbook": with_part(
                    "_rels/.rels", links(("officeDocument", "word/document.xml"))
                ),
            }
        )

    def test_the_archive(self):
        stored = packed(GOOD, zipfile.ZIP_STORED)
        self.check(
            {
                "the file is empty": b"",
                "cut short": stored[:-30],
                "this workbook is damaged": bytes(40) + stored[40:],
                f"{SHEET} does not match its checksum": stored.replace(
                    b"Oxlow", b"Oxlaw"
                ),
                f"{SHEET} cannot be unpacked": with_field(METHOD, "<H", 77),
                f"lacks its part {SHEET}": packed(
                    {path: GOOD[path] for path in GOOD if path != SHEET}
                ),
            }
        )

    def test_the_markup(self):
        entity = '<!DOCTYPE worksheet [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;&a;">]>'
        unlinked = GOOD["xl/workbook.xml"].replace('"r0"', '"r9"')
        self.check(
            {
                f"{SHEET} is not valid XML": with_part(SHEET, GOOD[SHEET][:-5]),
                "has a DOCTYPE": with_part(SHEET, entity + GOOD[SHEET]),
                "starts with <html>, not <worksheet>": with_part(SHEET, "<html/>"),
                "it has no sheet": with_part(
                    "xl/workbook.xml", element("workbook", "")
                ),
                "no part holds the sheet 'Data'": with_part(
                    "xl/workbook.xml", unlinked
                ),
                "A1 refers to a shared string": with_rows(row('<c t="s"><v>0</v></c>')),
                "A1 has an unknown type": with_rows(row('<c t="x"><v>0</v></c>')),
                "A1 has two different values": with_rows(
                    row("<c><v>1</v><v>2</v></c>")
                ),
                "B1 has two different values": with_rows(
                    row('<c r="B1"><is><t>a</t></is><is><t>ab</t></is></c>')
                ),
                "'1A' is no address": with_rows(row(text_cell("a", "1A"))),
                "'-1' is no number of a row": with_rows('<row r="-1"/>'),
                "XFE1 lies outside": with_rows(row(text_cell("a", "XFE1"))),
                "A1048577 lies outside": with_rows(row(text_cell("a", "A1048577"))),
                "B1 comes twice": with_rows(row(text_cell("a", "B1") * 2)),
            }
        )

    def test_bombs(self):
        far_right = "".join(row(text_cell("a", f"XFD{i}")) for i in range(1, 600))
        self.check(
            {
                LIMIT: with_field(UNPACKED_SIZE, "<I", 65 << 20),
                "more than the size that it declares": with_field(
                    UNPACKED_SIZE, "<I", 9
                ),
                "too long or too deep": with_part(
                    SHEET, "<worksheet>" + "<a>" * 200_000
                ),
                f"this workbook {LIMIT}": with_rows(
                    row('<c t="s"><v>0</v></c>') * 99_999,
                    strings=f"<si><t>{'a' * 30_000}</t></si>",
                ),
                f"{LIMIT} (1100 times its size": with_rows(far_right),
            }
        )

    def test_a_cell_in_the_far_corner(self):
        rows = row(text_cell("name")) + row(text_cell("a", "XFD1048576"))
        self.write("in.xlsx", with_rows(rows))
        header, found = self.rows("find", "a", "in.xlsx", "-c16384", "--skip=0")
        self.assertEqual(
            (header[-1], found[0], found[-1]), ("column_16384", "1048576", "a")
        )


main()
