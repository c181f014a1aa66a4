"""What a click's answer leaves out, or shares with other sessions, is not missed and not mixed up."""

import json
import re
from html import unescape

import pytest
from playwright.sync_api import expect

from app.sessions.jobs.replay import spec_of, spell_move
from app.sessions.jobs.stage import panel, stage
from solvers.configured import ConfiguredMethod
from solvers.gallery import examples
from solvers.rendering.style import Style
from tests.sessions.test_pages import at_step, start

PROBLEM = "max 11x + 10y\n6x + y <= 66\n3x + y <= 36\n2x + y <= 27\nx + 2y <= 36"
FOLDED = re.compile(r'<p class="notes" data-folded="(\d+)">…</p>')
SCRIPTED = {"hx-request": "true", "pivotlab-folds": "true"}
ONE_EACH = {
    example.method: example for example in examples().values() if example.family in ("linear", "integer")
}


def opened(client):
    return "/s/" + client.post("/api/sessions", json={"problem": PROBLEM}).json()["id"]


def without_arithmetic(markup):
    """Outside the panels, where a script fetches it."""
    kept, panels, depth = [], 0, 0
    for piece in re.split("(<[^>]*>)", str(markup)):
        panels += piece.startswith("<details") - (piece == "</details>")
        if depth or (piece == '<span class="why">' and not panels):
            depth += piece.startswith("<span") - (piece == "</span>")
        else:
            kept.append(piece)
    # A formula's length counts its arithmetic.
    return "".join(kept).replace('"math long"', '"math"')


@pytest.mark.parametrize("method", ONE_EACH)
def test_a_folded_step_with_its_panels_is_the_whole_step(method):
    example, style = ONE_EACH[method], Style(layout="hillier", interactive=True)
    configured = ConfiguredMethod.read(example.problem, method, example.options)
    place = (spec_of(example.problem, configured), tuple(map(spell_move, configured.run().moves)), style)
    folded, whole = stage(*place, folded=True), stage(*place)
    filled = FOLDED.sub(lambda found: panel(*place, int(found[1])), str(folded.extras + folded.ending))
    assert without_arithmetic(filled) == without_arithmetic(whole.extras + whole.ending)
    # A tableau in a panel that is worked out only when opened cannot be known of.
    assert ("t-tableau" in whole.work) <= folded.has_tableau <= ("t-tableau" in whole.work + whole.extras)


def test_a_panel_is_fetched_on_opening_and_then_comes_with_each_step(page, server):
    start(page, server, PROBLEM)
    page.click("#next")
    at_step(page, 1)
    dual, fetched = page.locator(".extras .panel").first, []
    expect(dual.locator("[data-folded]")).to_have_count(1)
    page.on("request", lambda request: "/panel" in request.url and fetched.append(request))
    dual.locator("summary").click()
    expect(dual).to_contain_text("u1 = 11/6")
    assert page.url.endswith("/1")
    page.click("#next")
    at_step(page, 2)
    expect(dual.locator("table").first).to_be_visible()
    assert len(fetched) == 1


def test_a_panel_keeps_to_its_route_and_another_number_is_refused(client):
    session = opened(client)
    page = client.post(f"{session}/0", data={"go": "next"}, headers=SCRIPTED).text
    address = unescape(re.search(r'data-panels="(.*?)"', page)[1])
    assert [client.get(f"{address}?number={number}").status_code for number in (0, 2, -1)] == [200, 404, 422]
    inside = client.get(f"{address}?number=0").text
    client.post(f"{session}/0", data={"move": '{"entering": "y", "leaving": "s4"}'})
    assert client.get(f"{address}?number=0").text == inside


def test_a_page_without_scripts_has_every_panel(client):
    assert "data-folded" not in client.get(f"{opened(client)}/0", headers={"pivotlab-folds": "true"}).text


def test_each_toolbar_names_its_own_session_in_its_own_language(client):
    for language, word in (("en", "Next"), ("zh", "下一步"), ("en", "Next")):
        session = opened(client)
        page = client.get(f"{session}/0", headers={"accept-language": language}).text
        assert set(re.findall(r"/s/[a-z0-9]*", page)) == {session}
        assert word in re.search(r'id="next".*', page)[0]


def test_a_click_is_compressed_only_for_who_can_unpack_it(client):
    address = f"{opened(client)}/0"
    client.post(address, data={"go": "next"})
    packed, plain = (
        client.post(address, data={"go": "next"}, headers=SCRIPTED | {"accept-encoding": accepted})
        for accepted in ("gzip, br", "identity")
    )
    assert (packed.headers["content-encoding"], plain.headers.get("content-encoding")) == ("gzip", None)
    assert packed.text == plain.text
    assert 3 * packed.num_bytes_downloaded < plain.num_bytes_downloaded


@pytest.mark.parametrize("scripts", [True, False])
def test_a_view_in_the_address_holds_for_every_step(page, server, client, scripts):
    context = page.context.browser.new_context(java_script_enabled=scripts)
    page = context.new_page()
    page.goto(f"{server}{opened(client)}/0?layout=chinese&lang=zh")
    for button, index in (("#next", 1), ("#next", 2), ("#back", 1), ("#step-2", 2), ("#end", 4)):
        page.click(button)
        page.wait_for_url(f"**/{index}?lang=zh&layout=chinese")
        expect(page.locator("#work .t-costed")).to_be_visible()
        expect(page.locator("#next")).to_contain_text("下一步")
    page.locator(".extras summary").first.click()
    expect(page.locator(".extras .panel").first).to_contain_text("对偶约束")
    context.close()


@pytest.mark.parametrize("button", ["#decimals", "#present", "#mode-try"])
def test_a_view_in_the_address_is_kept_on_leaving_it(page, server, client, button):
    page.goto(f"{server}{opened(client)}/0?lang=ja")
    page.click(button)
    page.wait_for_url(lambda url: "?" not in url)
    page.reload()
    expect(page.locator("html")).to_have_attribute("lang", "ja")


def test_the_problem_is_sent_again_unless_the_page_holds_that_very_card(client):
    session = opened(client)
    held = re.search(r'id="(problem-\w+)"', client.get(f"{session}/0").text)[1]

    def is_sent(address, headers=SCRIPTED):
        page = client.get(address, headers=headers | {"pivotlab-holds": held}).text
        return "t-equations" in page[page.index('class="stated"') :]

    client.post(f"{session}/0", data={"go": "next"})
    other = client.post("/api/sessions", json={"problem": PROBLEM.replace("66", "67")}).json()["id"]
    assert not is_sent(f"{session}/1")
    assert (
        is_sent(f"{session}/1?numbers=decimals") and is_sent(f"/s/{other}/0") and is_sent(f"{session}/1", {})
    )


def test_a_changed_problem_has_a_card_of_its_own():
    configured = ConfiguredMethod.read(PROBLEM, "sensitivity")
    spec, style = spec_of(PROBLEM, configured), Style(interactive=True)
    held = stage(spec, (), style).problem_id
    for side in ("70", "71"):
        shown = stage(
            spec, (json.dumps({"kind": "change-rhs", "constraint": "c1", "value": side}),), style, held=held
        )
        assert side in shown.problem
        held = shown.problem_id


def test_the_problem_stays_on_the_page_from_step_to_step(page, server):
    start(page, server, PROBLEM)
    card = page.locator(".given").inner_text()
    page.evaluate("document.querySelector('.stated table').dataset.first = ''")
    for button, number in (("#next", 1), ("#end", 4), ("#back", 3)):
        page.click(button)
        at_step(page, number)
        assert page.locator(".given").inner_text() == card
    expect(page.locator(".stated [data-first]")).to_be_visible()
    page.go_back()
    at_step(page, 4)
    assert page.locator(".given").inner_text() == card
