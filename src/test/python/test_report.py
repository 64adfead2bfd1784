"""The report in headless Chromium."""

import os
import shutil

from harness import ProductTest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


class ReportTest(ProductTest):
    def browser(self, width):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument(flag)
        options.add_experimental_option("mobileEmulation", {"deviceMetrics": {"width": width, "height": 900}})
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        return self.enterContext(webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options))

    def test_it_works_alone_at_desktop_and_phone_width(self):
        title = "<img src=x onerror=console.error(1)> & more"
        self.headroom(
            "run",
            self.config(
                {
                    "title": title,
                    "antennas": 8,
                    "users": 2,
                    "trials": 20,
                    "fft_size": 256,
                    "sweep": {"ibo_db": [2, -10, 0, 14]},
                }
            ),
            "--out",
            "out",
        )
        page = shutil.move(self.folder / "out/report.html", self.folder / "alone.html")
        for width in (1280, 375):
            browser = self.browser(width)
            browser.get(page.as_uri())
            self.assertEqual(browser.find_element(By.TAG_NAME, "h1").text, title)
            answer = browser.find_element(By.CLASS_NAME, "findings")
            self.assertIn("SDR", answer.text)
            self.assertLess(answer.rect["y"], browser.find_element(By.TAG_NAME, "figure").rect["y"])
            warnings = browser.find_element(By.CLASS_NAME, "warnings")
            self.assertNotIn("oversampling", warnings.text)
            browser.execute_script("arguments[0].open = true", warnings)
            self.assertIn("oversampling", warnings.text)
            self.assertLessEqual(browser.execute_script("return document.documentElement.scrollWidth"), width)
            self.assertEqual(
                browser.execute_script("return [...document.images].map(i => i.naturalWidth > 0)"), [True] * 2
            )
            self.assertEqual(browser.execute_script("return performance.getEntriesByType('resource').length"), 0)

            table = browser.find_element(By.TAG_NAME, "table")
            for column, expected in ((0, "-10 0 2 14"), (0, "14 2 0 -10"), (1, "-10 0 2 14"), (1, "2 0 -10 14")):
                browser.execute_script("arguments[0].click()", table.find_elements(By.TAG_NAME, "button")[column])
                self.assertEqual(
                    " ".join(cell.text for cell in table.find_elements(By.CSS_SELECTOR, "td:first-child")), expected
                )
            self.assertEqual(browser.get_log("browser"), [])
