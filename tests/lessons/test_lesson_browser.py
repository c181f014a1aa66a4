from playwright.sync_api import expect

from tests.lecturing.hall import WORKSHOP


def test_a_teacher_turns_a_session_into_a_lesson(server, page):
    page.goto(page.request.post(server, form={"problem": WORKSHOP}).url)
    page.locator("""#work button[value*='"entering":"x2","leaving":"s2"']""").click()
    expect(page.locator(".eyebrow")).to_contain_text("Step 1")
    page.click("#more-tools > summary")
    page.click("#add-to-lesson")
    expect(page.locator(".route-step")).to_have_count(2)

    page.fill('[name="title"]', "Chairs first")
    page.locator(".route-step summary").last.click()
    page.fill('[name="0.notes.1"]', r"Now $z = \frac{48}{2}$.")
    expect(page.locator(".route-step .note mfrac")).to_be_visible()
    page.get_by_role("button", name="Choose the moves").click()
    page.click("#next")
    expect(page.locator(".eyebrow")).to_contain_text("Step 2")
    page.click("#use-route")
    expect(page.locator(".route-step")).to_have_count(3)

    page.click("#save-read")
    expect(page.locator("h1")).to_have_text("Chairs first")
    page.click("#play")
    expect(page.locator("h1")).to_have_text("x2 enters, s2 leaves")
    page.wait_for_load_state()
    page.keyboard.press("ArrowRight")
    expect(page.locator(".note mfrac")).to_be_visible()
