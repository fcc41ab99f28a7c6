"""A plane frame in Chromium."""

from playwright.sync_api import expect

from tests.browser.actions import metric, settle


def test_bracing_a_bay_lessens_the_drift(page, address):
    page.goto(f"{address}/Plane_frames")
    drift = metric(page, "Drift")
    expect(drift).to_contain_text("%")
    settle(page)
    before = drift.inner_text()
    page.get_by_label("Braced bays", exact=True).fill("2")
    page.get_by_role("button", name="Build this frame").click()
    expect(page.get_by_text("20 nodes, 36 members")).to_be_visible()
    expect(drift).not_to_have_text(before)
    assert float(drift.inner_text()[:-1]) < 0.6 * float(before[:-1])
