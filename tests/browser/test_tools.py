"""One visit to each of the other tools."""

import numpy as np
from playwright.sync_api import expect

from tests.browser.reading import drawn, eventually, expect_link, hold_replies
from tests.support import assert_close


def test_vectors_plays_the_turn_from_a_to_b(visit):
    page = visit("/vectors?a=1,0,0&b=0,1,0")
    page.fill("#b-2", "1")
    expect_link(page, "/vectors?a=1,0,0&b=0,1,1")
    eventually(page, lambda page: drawn(page, "X")[:, 0], [0, 0.5**0.5, 0.5**0.5])
    page.fill("#scrubber", "0.5")
    eventually(page, lambda page: drawn(page, "X")[:, 0], [0.5**0.5, 0.5, 0.5])


def test_rates_add_up_in_the_figure_and_the_motion_is_plotted(visit):
    page = visit("/rates")
    assert_close(drawn(page, ["roll rate"]), drawn(page, "ω"))
    page.click("#tab-body_rate")
    expect(page.locator("#boxes-body_rate")).to_be_visible()
    expect(page.locator("#result-euler_rates dd").first).to_have_text("20.000000°/s")
    page.get_by_role("link", name="a loop").click()
    page.locator("#angles-chart").scroll_into_view_if_needed()
    expect(page.locator("#angles-chart-plot .scatterlayer .trace")).to_have_count(3)
    expect(page.locator("#angles-chart-plot .shapelayer path")).to_have_count(2)
    start = drawn(page)
    hold_replies(page)
    page.fill("#scrubber", "180")
    eventually(page, drawn, start @ np.diag([-1, 1, -1]), 1e-4)


def test_learn_shows_the_picked_matrix_and_leads_to_the_small_angle_plot(visit):
    page = visit("/learn")
    page.select_option("#field-seq", "zxz")
    expect(page.locator("#closed-form")).to_contain_text("intrinsic z-x-z")
    expect_link(page, "/learn?seq=zxz")
    page.get_by_role("link", name="See the error for").click()
    page.locator("#small-angle-chart").scroll_into_view_if_needed()
    expect(page.locator("#small-angle-chart-plot .scatterlayer .trace")).to_have_count(2)
