"""The limits on every request to a platform."""

import pytest
import requests

from app.services.lti import addresses
from app.services.lti.platforms import described
from tests.lti.mock_platform import Platform


@pytest.fixture
def mock(monkeypatch):
    monkeypatch.setenv("PIVOTLAB_LTI_LOOPBACK", "1")
    platform = Platform("")
    yield platform
    platform.close()


def test_a_silent_platform_and_an_endless_answer_are_given_up(mock, monkeypatch):
    mock.at_long = lambda _: (200, "x" * (addresses.MOST_BYTES + 1))
    mock.at_silent = lambda _: (mock.accepting.wait(30) and 204, "")
    with addresses.Client(described(mock.details)) as client:
        with pytest.raises(requests.Timeout):
            client.get(f"{mock.url}/long")
        mock.accepting.clear()
        monkeypatch.setattr(addresses, "TIMEOUT_SECONDS", 0.1)
        with pytest.raises(requests.Timeout):
            client.get(f"{mock.url}/silent")


def test_loopback_is_closed_again_when_the_setting_goes(mock, monkeypatch):
    registered = described(mock.details)
    monkeypatch.delenv("PIVOTLAB_LTI_LOOPBACK")
    with addresses.Client(registered) as client, pytest.raises(addresses.Unregistered):
        client.get(registered.keys_url)
    assert not mock.requests
