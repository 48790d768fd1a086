import resource

import pytest
from hypothesis import HealthCheck, settings
from support.harness import Workspace
from support.loading import LOADER, Loader
from support.memory_limit import limit_memory
from support.sanitized import SanitizedRuntime

untimed = settings(deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow])
settings.register_profile("quick", untimed, max_examples=200, derandomize=True)
settings.register_profile("long", untimed, max_examples=10_000, derandomize=False)
settings.load_profile("quick")


def pytest_configure():
    limit_memory()  # For the whole process, so that no test can compile without it.


def pytest_addoption(parser):
    parser.addoption("--update-snapshots", action="store_true", help="rewrite snapshots to match")
    parser.addoption("--slow", action="store_true", help="also run the tests marked slow")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--slow"):
        for item in items:
            if item.get_closest_marker("slow"):
                item.add_marker(pytest.mark.skip(reason="it runs only with --slow"))


@pytest.fixture(autouse=True)
def _isolated_compiler(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.mktemp("cache")))
    monkeypatch.setenv("JTCC_VERIFY", "1")


@pytest.fixture
def workspace(tmp_path):
    return Workspace(tmp_path)


@pytest.fixture(scope="session")
def sanitized_runtime():
    return SanitizedRuntime()


@pytest.fixture
def snapshot(request):
    def compare(path, text):
        if request.config.getoption("--update-snapshots"):
            path.write_text(text)
        assert text == path.read_text()

    return compare


@pytest.fixture(scope="session")
def loader(tmp_path_factory):
    loader = Loader(tmp_path_factory.mktemp("loader"))
    loader.build(LOADER, "--no-cache")
    return loader


@pytest.fixture
def without_memory_limit():
    """For a browser, which reserves far more addresses than it ever uses."""
    _, hard = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (hard, hard))
    yield
    limit_memory()
