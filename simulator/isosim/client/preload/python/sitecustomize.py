"""Python runs this at start-up under `--isolate` and `--sync-clock`, which put it on PYTHONPATH.

It runs in the client's Python, which may be as old as 3.8 and need not have isosim.
"""

from __future__ import annotations

import contextlib
import os
import sys
import time
from collections.abc import Callable
from importlib import machinery, util


def trust_in_certifi(authorities: str) -> None:
    """With `trust_env=False`, requests and httpx read no variable, and trust only certifi."""
    with contextlib.suppress(ImportError):
        import certifi

        certifi.where = lambda: authorities


def repair_sleep() -> None:
    """From Python 3.11, sleep() waits until a monotonic time, which libfaketime 0.9.10 garbles."""
    import select

    class Sleep:  # Unlike a function, it does not become a method when a class stores it.
        def __call__(self, seconds: float) -> None:
            select.select([], [], [], seconds)

    vars(time)["sleep"] = Sleep()


def follow_with_freezegun(clock_file: str) -> None:
    from datetime import datetime, timedelta
    from pathlib import Path

    import freezegun

    api, last = freezegun.api, "+0"

    def unix_time() -> float:
        nonlocal last
        with contextlib.suppress(OSError):
            last = Path(clock_file).read_text()
        return float(last) + (api.real_time() if last[0] in "+-" else 0)

    def from_timestamp(seconds: float, tz: None = None) -> object:
        return to_fake(datetime.fromtimestamp(seconds, tz))

    def to_fake(real: datetime) -> object:
        """freezegun's own drops `fold`, which tells apart the two hours when clocks go back."""
        return api.FakeDatetime(
            *real.timetuple()[:6], real.microsecond, real.tzinfo, fold=real.fold
        )

    vars(api)["datetime_to_fakedatetime"] = to_fake

    # Timeouts stay real, and so does the local time zone, which freezegun takes to be UTC.
    for name in ("monotonic", "monotonic_ns", "perf_counter", "perf_counter_ns"):
        vars(api)[f"fake_{name}"] = vars(api)[f"real_{name}"]
    vars(api)["fake_localtime"] = lambda t=None: api.real_localtime(unix_time() if t is None else t)
    for kind, name, method in (
        (api.FakeDatetime, "timestamp", datetime.timestamp),
        (api.FakeDatetime, "fromtimestamp", staticmethod(from_timestamp)),
        (api.FakeDatetime, "now", staticmethod(lambda tz=None: from_timestamp(unix_time(), tz))),
        (api.FakeDate, "today", classmethod(lambda kind: kind.fromtimestamp(unix_time()))),
    ):
        setattr(kind, name, method)
    epoch = datetime(1970, 1, 1)  # noqa: DTZ001
    vars(api)["get_current_time"] = lambda: epoch + timedelta(seconds=unix_time())
    freezegun.config.settings.default_ignore_list = []  # Or threads would read the real time.
    api.freeze_time().start()
    show_extensions_the_real_classes(api.real_date, api.real_datetime)


def show_extensions_the_real_classes(real_date: type, real_datetime: type) -> None:
    """pandas subclasses `datetime` in C, and crashes Python if it is given freezegun's class."""
    import datetime

    def with_real_classes(step: Callable[..., object]) -> Callable[..., object]:
        def run(*arguments: object) -> object:
            before = {"date": datetime.date, "datetime": datetime.datetime}
            vars(datetime).update(date=real_date, datetime=real_datetime)
            try:
                return step(*arguments)
            finally:
                vars(datetime).update(before)

        return run

    loader = machinery.ExtensionFileLoader
    for name in ("create_module", "exec_module"):
        setattr(loader, name, with_real_classes(getattr(loader, name)))


def run_the_next_sitecustomize() -> None:
    """This file hides any other of its name."""
    folder = __file__.rpartition(os.sep)[0]
    spec = machinery.PathFinder.find_spec("sitecustomize", [p for p in sys.path if p != folder])
    if spec and spec.loader:
        sys.modules["sitecustomize"] = module = util.module_from_spec(spec)
        spec.loader.exec_module(module)


if __name__ == "sitecustomize":
    if "ISOSIM_ISOLATED" in os.environ and "ISOSIM_CA_FILE" in os.environ:
        trust_in_certifi(os.environ["ISOSIM_CA_FILE"])
    if "FAKETIME_TIMESTAMP_FILE" in os.environ:
        # freezegun is not added on top: msgspec and orjson refuse its date classes.
        repair_sleep()
    elif "ISOSIM_CLOCK_FILE" in os.environ:
        try:
            follow_with_freezegun(os.environ["ISOSIM_CLOCK_FILE"])
        except Exception as error:
            sys.stderr.write(
                f"Error: --sync-clock needs libfaketime, or freezegun in {sys.executable} "
                f"({error!r}). Install one: `apt-get install libfaketime` or "
                "`pip install freezegun`\n"
            )
            sys.stderr.flush()
            os._exit(2)  # Python would report the exception, and then run the client.
    run_the_next_sitecustomize()
