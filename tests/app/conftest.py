import pytest
from driver import App


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    """Keeps preferences and journals out of the developer's own folders."""
    for name in ("XDG_CONFIG_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / name.lower()))


@pytest.fixture
def start():
    """Starts the whole application, headless, on the given input."""
    started = []

    def launch(*arguments, **options):
        started.append(App(*arguments, **options))
        return started[-1]

    yield launch
    for app in started:
        app.close()
