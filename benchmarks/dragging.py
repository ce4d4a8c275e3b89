"""The figure's frame rate during a slider drag, with and without a slow network."""

from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser import chromium
from tests.server import serve

from .measuring import Figure

_DRAG = """async () => {
  const [slider, plot] = ["slider-0", "plot"].map((id) => document.getElementById(id));
  const poses = new Set();
  const start = performance.now();
  slider.focus();
  while (performance.now() - start < 4000) {
    slider.value = (slider.valueAsNumber + 1) % 180;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    await new Promise(requestAnimationFrame);
    poses.add(plot.data.find((trace) => trace.name === "X").x[1]);
  }
  return poses.size / ((performance.now() - start) / 1000);
}"""


def run():
    with serve() as server, sync_playwright() as playwright:
        page = chromium.launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.goto(server.url)
        page.wait_for_selector("body.drawn")
        network = page.context.new_cdp_session(page)
        network.send("Network.enable")
        unlimited = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
        rates = {0: [], 200: []}
        for latency in [0, 200] * 3:
            network.send("Network.emulateNetworkConditions", {**unlimited, "latency": latency})
            rates[latency].append(page.evaluate(_DRAG))
    near, far = map(median, rates.values())
    measured = f"{far:.1f} frames/s, with none {near:.1f}"
    yield Figure("A drag with 200 ms of latency", measured, "within 10%", far >= 0.9 * near)
