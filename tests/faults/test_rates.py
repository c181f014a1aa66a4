from html import unescape
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient

from app.server import create_app
from app.settings import Settings
from app.web import rates
from app.web.rates import ADDRESS, BROWSER, Allowances


def test_500_students_behind_one_address_are_never_refused_beside_a_runaway_script():
    browsers, addresses = Allowances(BROWSER), Allowances(ADDRESS)

    def admitted(who, now):
        return browsers.take(who, 1, now) and addresses.take("campus", 1, now)

    # All arrive in one instant and ask ten times, then click every two seconds for ten minutes.
    assert all(admitted(f"student {number}", 0) for number in range(500) for _ in range(10))
    runaway = 0
    for second in range(600):
        runaway += sum(admitted("script", second) for _ in range(100))
        assert all(admitted(f"student {number}", second) for number in range(second % 2, 500, 2))
    assert runaway == BROWSER.burst + 599 * BROWSER.per_second


@pytest.fixture(scope="module")
def app(tmp_path_factory):
    made = create_app(Settings(str(tmp_path_factory.mktemp("rates"))))
    with TestClient(made):
        yield made


@pytest.fixture
def clock(monkeypatch):
    stopped = SimpleNamespace(now=1e9)
    monkeypatch.setattr(rates, "time", SimpleNamespace(monotonic=lambda: stopped.now))
    return stopped


def visitor(app, address, cookie=None):
    """In this process: the address is only a label on the request."""
    return TestClient(app, client=(address, 1), cookies={"pivotlab": cookie} if cookie else None)


def test_a_browser_past_its_rate_keeps_its_work_and_holds_up_nobody(app, clock):
    hasty, padding = visitor(app, "campus", "hasty"), b" " * (rates.BYTES_PER_REQUEST * 99)
    assert [hasty.post("/api/nothing", content=padding).status_code for _ in range(4)] == [404, 404, 404, 429]
    refused = hasty.get("/api/nothing")
    assert (refused.json()["error"]["code"], refused.headers["retry-after"]) == ("too-many-requests", "5")
    page = hasty.post("/", data={"problem": "max x\nx <= 1"})
    assert (page.status_code, "max x\nx <= 1</textarea>" in unescape(page.text)) == (429, True)
    assert "default-src" in page.headers["content-security-policy"]
    assert hasty.get("/healthz").status_code == 200
    assert visitor(app, "campus", "calm").get("/api/nothing").status_code == 404
    clock.now += 5
    assert hasty.get("/api/nothing").status_code == 404


def test_dropping_the_cookie_meets_the_limit_of_the_address(app, clock):
    padding, allowed = b" " * (rates.BYTES_PER_REQUEST * 99), ADDRESS.burst // 100
    for address, last in (("script", 429), ("127.0.0.1", 404)):
        client = visitor(app, address)
        statuses = [client.post("/api/nothing", content=padding).status_code for _ in range(allowed + 1)]
        assert statuses == [404] * allowed + [last]
    assert visitor(app, "elsewhere").get("/api/nothing").status_code == 404
