"""A seeded part of the study of how often the intervals cover."""

import sys

from harness import ROOT, ProductTest


class CalibrationTest(ProductTest):
    def test_intervals_of_ok_rows_cover_in_every_cell(self):
        printed = self.call(sys.executable, ROOT / "validation/calibration.py", "--quick").stdout
        for quantity in ("SDR", "SNDR", "BER", "sum rate"):
            self.assertRegex(printed, rf"\| ok \| {quantity} \| ([5-9]\d\d|\d{{4}}) \| 9[4-9]\.\d%")

    def test_intervals_cover_on_links_one_step_from_the_ordinary(self):
        printed = self.call(sys.executable, ROOT / "validation/coverage.py", "--quick").stdout
        self.assertEqual(printed.count("%"), 3, printed)
