"""`check`'s reports, read by other people's parsers."""

import os
from xml.etree import ElementTree

from .support import CHECKOUT, InScratch


class Reports(InScratch):
    def setUp(self):
        super().setUp()
        self.write("conflict.kkr", (CHECKOUT / "tests/grammars/conflict.kkr").read_text())
        self.write("文法 & <x>.kkr", 'S -> S | \'a\nparse "]]><b>&\x1b{0}"\n')
        self.write("clean.kkr", "S -> 'a'\n")

    def test_sarif_follows_its_schema(self):
        self.shell("kakari check --format sarif clean.kkr > clean.sarif")
        self.shell("kakari check --format sarif . nope.kkr > found.sarif", status=2)
        self.shell("sed s/startLine/line/ found.sarif > wrong.sarif")
        # One pattern of the schema has a stray `]`, which only Python's dialect accepts.
        schema = os.environ["SARIF_SCHEMA"]
        validate = f"check-jsonschema --regex-variant python --schemafile '{schema}'"
        self.shell(f"{validate} --default-filetype json clean.sarif found.sarif")
        self.shell(f"{validate} --default-filetype json wrong.sarif", status=1)

    def test_junit_is_xml_whose_totals_add_up(self):
        self.shell("kakari check --format junit . '<nope>.kkr' > report.xml", status=2)
        report = ElementTree.parse(self.folder / "report.xml").getroot()
        self.assertIn("文法 & <x>.kkr", [suite.get("name") for suite in report])
        for total, element in [("tests", "testcase"), ("failures", "failure"), ("errors", "error")]:
            self.assertNotEqual(report.get(total), "0")
            for part in [report, *report]:
                self.assertEqual(int(part.get(total)), len(part.findall(f".//{element}")))
