"""WCAG 2.2 AA by axe-core: each page light on a laptop, then dark on a 360 px phone."""

from pathlib import Path

import pytest

from tests.access.tours import TOURS, tableaux
from tests.thorough import THOROUGH

AXE = Path(__file__).parents[1] / "vendor/axe-core/axe.min.js"
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 360, "height": 740}
EVERY_RULE = {"type": "tag", "values": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]}
# The rules whose outcome colours or the width can change.
LOOKS = {
    "type": "rule",
    "values": ["color-contrast", "link-in-text-block", "target-size", "scrollable-region-focusable"],
}
# The same at every stop of a tour, and so checked only at the first.
REPEATED = [
    "header.site:not(.spread, :has([open]))",
    "footer.site",
    ".controls:not(:has([open]))",
    ".chapters",
]
RUN = """async ([runOnly, exclude]) => {
    await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
    // A colour that is still blending has neither scheme's contrast.
    await Promise.allSettled(document.getAnimations().map(each => each.finished));
    const found = await axe.run({exclude}, {runOnly, resultTypes: ["violations"], preload: false});
    // To axe nothing in a disabled fieldset takes the focus, though only its controls are disabled.
    const hasStop = (frame) => frame.matches('fieldset:disabled :is([tabindex="0"], :has([tabindex="0"]:not(:disabled)))');
    const real = (rule, node) => rule.id !== "scrollable-region-focusable" || !hasStop(document.querySelector(node.target));
    return found.violations.flatMap(rule =>
        rule.nodes.filter(node => real(rule, node)).map(node => `${rule.id} at ${node.target}: ${node.failureSummary}`));
}"""


@pytest.fixture
def page(page):
    page.add_init_script(path=AXE)
    return page


def faults(page, exclude=(), dark=True):
    page.wait_for_load_state()
    found = page.evaluate(RUN, [EVERY_RULE, exclude])
    page.set_viewport_size(PHONE)
    page.emulate_media(color_scheme="dark")
    if dark:
        found += [f"dark, on a phone: {fault}" for fault in page.evaluate(RUN, [LOOKS, exclude])]
    if (width := page.evaluate("document.documentElement.scrollWidth")) > PHONE["width"]:
        found.append(f"scrolls sideways: {width} px")
    page.set_viewport_size(LAPTOP)
    page.emulate_media(color_scheme="light")
    return found


@pytest.mark.parametrize("tour", TOURS, ids=lambda tour: tour.__name__)
def test_no_page_has_a_violation_or_scrolls_sideways(tour, world, page):
    found, seen = [], []
    for place, name in enumerate(tour(page, world)):
        found += [f"{name}: {fault}" for fault in faults(page, seen, dark=THOROUGH or not place % 4)]
        seen = REPEATED + [".side"] * (tour is tableaux)
    assert not found, "\n".join(found)


def test_our_part_of_the_api_page(world, page):
    page.goto(f"{world.url}/docs")
    page.wait_for_selector(".opblock")
    assert faults(page, exclude=[".swagger-ui"]) == []


def test_faults_are_found_in_either_scheme(page):
    page.goto("about:blank")
    page.set_content("""<html lang="en"><title>Faults</title><button></button>
        <style>@media (prefers-color-scheme: dark) { p { color: #ddd } }</style><p style="width: 400px">Pale</p>""")
    found = "\n".join(faults(page))
    assert "button-name" in found and "phone: color-contrast" in found and "scrolls sideways" in found
