"""What the tests of link's reviews, linkers and stacks share."""

from tool import ROOT, ToolTest, as_csv, parse

LIST, NEW, ANSWERS = "customers.csv", "customers-new.csv", "customers-answers.csv"
FIRMS = ("invoices.csv", "suppliers.csv")


class LinkingTest(ToolTest):
    def setUp(self):
        super().setUp()
        for name in (LIST, NEW, ANSWERS, *FIRMS):
            self.write(name, (ROOT / "doc/data" / name).read_bytes())

    def records(self, text, delimiter="\t"):
        self.header, *rows = parse(text, delimiter)
        return [dict(zip(self.header, row, strict=True)) for row in rows]

    def link(self, *args, **options):
        return self.records(self.call("link", *args, **options).decode())

    def column(self, name, *args, **options):
        return [row[name] for row in self.link(*args, **options)]

    def groups(self, *args):
        return "".join(self.column("group", *args))

    def load(self, name):
        return parse(self.read_file(name), ",")

    def store(self, name, rows, **dialect):
        return self.write(name, as_csv(rows, **dialect))

    def files(self):
        return {path.name: path.read_bytes() for path in self.dir.iterdir()}

    def refuses_link(self, line, status, *parts, **options):
        """And leaves every file as it was."""
        before = self.files()
        self.refuses(["link", *line.split()], status, *parts, **options)
        self.assertEqual(self.files(), before)
