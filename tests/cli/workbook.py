"""Makes workbooks part by part, for what no library would write."""

import io
import json
import unittest
import zipfile

from tool import READS_XLSX, ROOT, ToolTest

try:
    import openpyxl
except ImportError:
    openpyxl = None

SAMPLES = ROOT / "tests/cli/workbooks"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SHEET = "xl/worksheets/sheet1.xml"

needs_openpyxl = unittest.skipUnless(openpyxl, "a test of workbooks needs openpyxl")
needs_reader = unittest.skipUnless(READS_XLSX, "the tool is built to read no workbooks")


def element(name, content):
    return f'<{name} xmlns="{MAIN}" xmlns:r="{LINKS}">{content}</{name}>'


def links(*targets):
    """Each is (type, path), and has its position as its id."""
    listed = "".join(
        f'<Relationship Id="r{i}" Type="{LINKS}/{kind}" Target="{path}"/>'
        for i, (kind, path) in enumerate(targets)
    )
    return f"<Relationships>{listed}</Relationships>"


def text_cell(text, address=""):
    place = f' r="{address}"' if address else ""
    return f'<c{place} t="inlineStr"><is><t>{text}</t></is></c>'


def row(*cells):
    return f"<row>{''.join(cells)}</row>"


def parts_of(rows, strings="", styles="", properties=""):
    """A workbook of one sheet. The arguments are XML."""
    sheets = '<sheets><sheet name="Data" sheetId="1" r:id="r0"/></sheets>'
    return {
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": links(
            ("worksheet", "worksheets/sheet1.xml"),
            ("sharedStrings", "sharedStrings.xml"),
            ("styles", "styles.xml"),
        ),
        "xl/workbook.xml": element("workbook", properties + sheets),
        "xl/sharedStrings.xml": element("sst", strings),
        "xl/styles.xml": element("styleSheet", styles),
        SHEET: element("worksheet", f"<sheetData>{rows}</sheetData>"),
    }


def packed(parts, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for path, content in parts.items():
            archive.writestr(path, content)
    return out.getvalue()


class WorkbookTest(ToolTest):
    def save(self, name, **sheets):
        """Through openpyxl. Each sheet is a list of rows."""
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for values in rows:
                sheet.append(values)
        book.save(self.dir / name)
        return book

    def cells(self, *args, **options):
        """The rows that the tool reads, below their header. An empty cell is None."""
        out = self.text("dedupe", *args, "-f", "jsonl", **options)
        rows = [json.loads(line) for line in out.split("\n")[:-1]]
        return [list(rows[0])[:-1], *(list(row.values())[:-1] for row in rows)]
