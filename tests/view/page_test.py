"""The viewer's page in headless Chromium. Needs Debian's chromium-driver and python3-selenium."""
import os
import shutil
import subprocess
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from viewer import SCRIPT, TENON, ViewerTest

# The numbers of teal, red and dark pixels. A WebGL canvas can be read only in the frame that draws it.
COUNT_PIXELS = """
const done = arguments[0], canvas = document.getElementById("canvas");
document.getElementById("edges").onchange();
requestAnimationFrame(() => {
  const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
  copy.drawImage(canvas, 0, 0);
  const { data } = copy.getImageData(0, 0, canvas.width, canvas.height), counts = { teal: 0, red: 0, dark: 0 };
  for (let at = 0; at < data.length; at += 4) {
    const red = data[at], green = data[at + 1];
    if (data[at + 3] > 0) counts[red > green + 60 ? "red" : green > red + 30 ? "teal" : "dark"]++;
  }
  done(counts);
});
"""


class PageTest(ViewerTest):
    @classmethod
    def setUpClass(cls):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        flags = ["headless", "window-size=900,650", "enable-unsafe-swiftshader", "use-angle=swiftshader",
                 "disable-quic", "no-first-run", "disable-background-networking", "disable-component-update",
                 "disable-sync", "disable-dev-shm-usage"]
        for flag in flags + (["no-sandbox"] if os.geteuid() == 0 else []):
            options.add_argument("--" + flag)
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def setUp(self):
        super().setUp()
        self.addCleanup(self.browser.get, "about:blank")
        self.browser.get(f"http://127.0.0.1:{self.port}/")
        self.await_text("size", "40 × 20 × 12 mm")

    def element(self, name):
        return self.browser.find_element(By.ID, name)

    def wait(self, condition):
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: condition())

    def await_text(self, name, text):
        self.wait(lambda: text in self.element(name).text)

    def pixels(self):
        return self.browser.execute_async_script(COUNT_PIXELS)

    def press(self, label):
        self.browser.find_element(By.XPATH, f"//button[text()='{label}']").click()

    def test_edges_orbit_and_zoom(self):
        self.assertGreater(self.pixels()["dark"], 1000)
        self.element("edges").click()
        self.assertEqual(self.pixels()["dark"], 0)
        self.press("Top")
        top = self.pixels()["teal"]
        canvas = self.element("canvas")
        webdriver.ActionChains(self.browser).drag_and_drop_by_offset(canvas, 0, -225).perform()
        front = self.pixels()["teal"]
        self.assertAlmostEqual(front / top, (40 * 4 + 10 * 8) / (40 * 20), delta=0.02)
        webdriver.ActionChains(self.browser).scroll_from_origin(ScrollOrigin.from_element(canvas), 0, 300).perform()
        self.wait(lambda: self.pixels()["teal"] < 0.6 * front)

    def test_controls_change_the_solid(self):
        self.browser.find_element(By.CSS_SELECTOR, "[type=range]").send_keys(Keys.END)
        self.element("parameter-boss").click()
        self.await_text("size", "120 × 20 × 4 mm")
        Select(self.element("parameter-finish")).select_by_visible_text("red")
        self.wait(lambda: self.pixels()["red"] > 10000)
        self.press("Reset parameters")
        self.await_text("size", "40 × 20 × 12 mm")
        self.assertEqual(self.element("parameter-length").get_attribute("value"), "40")

    def test_an_error_lies_over_the_last_good_solid_until_the_next_save(self):
        self.script.write_text(SCRIPT.replace("cylinder", "cylindre"))
        self.await_text("error", "part.csg:5:11")
        self.assertGreater(self.pixels()["teal"], 10000)
        self.script.write_text(SCRIPT.replace("5, 10", "5, 30"))
        self.await_text("size", "40 × 20 × 32 mm")
        self.assertFalse(self.element("error").is_displayed())

    def test_downloads_have_the_chosen_settings(self):
        allowed = {"behavior": "allow", "downloadPath": str(self.folder)}
        self.browser.execute_cdp_cmd("Page.setDownloadBehavior", allowed)
        self.element("parameter-boss").click()
        self.press("STL")
        stl = self.folder / "part.stl"
        self.wait(lambda: stl.exists() and stl.stat().st_size == 84 + 12 * 50)

    def test_a_click_shows_the_source_and_text_stays_text_also_in_the_static_page(self):
        self.await_text("parameters", "Length of the <b>foot</b>")
        page = self.folder / "part.html"
        subprocess.run([TENON, self.script, "-o", page], check=True, capture_output=True)
        for address in (self.browser.current_url, page.as_uri()):
            self.browser.get(address)
            self.await_text("parts", "<i>base</i>")
            self.press("Top")
            self.assertGreater(self.pixels()["teal"], 10000)
            self.element("canvas").click()
            self.await_text("place", "part.csg:5")
            self.assertEqual(self.browser.find_element(By.TAG_NAME, "mark").text, "cylinder(5, 10)")
            self.assertEqual(self.browser.title, "part.csg – Tenon")


if __name__ == "__main__":
    unittest.main()
