import os

import pytest

from tests.courses.school import Class, School
from tests.servers import Server


@pytest.fixture(scope="session")
def school(tmp_path_factory):
    """A server of its own, since an exam closes a whole server. PIVOTLAB_TEST_DATABASE names an empty PostgreSQL one."""
    database = os.environ.get("PIVOTLAB_TEST_DATABASE", "")
    with Server(tmp_path_factory.mktemp("school"), "--database", database) as server:
        opened = School(server, database)
        yield opened
        opened.close()
        assert "Traceback" not in server.log.read_text(), server.log.read_text()


@pytest.fixture
def course(school):
    return Class(school)
