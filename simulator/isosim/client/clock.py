"""`iso.clock`: reads and moves a sandbox's clock."""

from datetime import datetime

from isosim.api.clock import ClockState, Deadline
from isosim.client.control import Control, Duration, SandboxPart, Time, duration_text
from isosim.client.local_clock import LocalClock


class Clock(SandboxPart):
    """Each change returns the new time, once every timed event on the way has run."""

    def __init__(self, control: Control) -> None:
        super().__init__(control)
        self._local: LocalClock | None = None

    def now(self) -> datetime:
        """The sandbox's time, with its Eastern offset."""
        return self._read().now

    def speed(self) -> float:
        return self._read().speed

    def deadlines(self) -> list[Deadline]:
        """The next deadline of each kind, soonest first."""
        return self._read().deadlines

    def set(self, now: Time) -> datetime:
        return self._change(now=now)

    def advance(self, by: Duration) -> datetime:
        return self._change(advance=duration_text(by))

    def freeze(self) -> datetime:
        return self._change(speed=0)

    def run(self, speed: float = 1) -> datetime:
        """1 is real time, and 60 a minute a second."""
        if self._local and self._local.active:
            LocalClock.check_speed(speed)
        return self._change(speed=speed)

    def sync_local(self) -> LocalClock:
        """Hold this process's clock to the sandbox's, through every later change made here.

        It lasts until the end of a `with` block around it, `unsync_local()`, or the sandbox's
        deletion, which the `iso` fixture does after each test.
        """
        self.unsync_local()
        state = self._read()
        self._local = LocalClock(state.now, state.speed)
        return self._local

    def unsync_local(self) -> None:
        if self._local:
            self._local.stop()
            self._local = None

    def resync_local(self) -> None:
        """Follow a change that was made elsewhere, such as a reset."""
        if self._local:
            self._follow(self._read())

    def _read(self) -> ClockState:
        return self._control.read(ClockState, "GET", "/clock")

    def _change(self, **change: object) -> datetime:
        return self._follow(self._control.read(ClockState, "PUT", "/clock", change))

    def _follow(self, state: ClockState) -> datetime:
        if self._local and self._local.active:
            self._local.move(state.now, state.speed)
        return state.now
