"""Reads back what a page shows."""

import re
import time

import numpy as np
from playwright.sync_api import expect

from tests.support import assert_close

_LINE_ENDS = """names => names.map((name) => {
  const trace = document.getElementById("plot").data.find((each) => each.name === name);
  return trace ? [trace.x.at(-1), trace.y.at(-1), trace.z.at(-1)] : [9, 9, 9];
})"""


def drawn(page, names="XYZ"):
    """The ends of the figure's lines of these names, as columns."""
    return np.array(page.evaluate(_LINE_ENDS, list(names))).T


def eventually(page, read, expected, tolerance=1e-9):
    deadline = time.monotonic() + 20
    while time.monotonic() < deadline and not np.allclose(read(page), expected, 0, tolerance):
        page.wait_for_timeout(50)
    assert_close(read(page), expected, tolerance)


def expect_link(page, link):
    expect(page).to_have_url(re.compile(rf":\d+{re.escape(link)}$"))


def hold_replies(page):
    """From now on, the page's own requests wait in the returned list."""
    held = []
    page.route(re.compile(r"\?"), lambda route: held.append(route))
    return held


def wait_for_requests(page, held, count):
    eventually(page, lambda _: min(len(held), count), count)


def clipboard(page):
    return page.evaluate("navigator.clipboard.readText()")
