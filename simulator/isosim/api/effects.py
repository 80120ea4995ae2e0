"""What a fault does to a request. `seconds` are real ones, whatever the sandbox's clock does."""

import string
from collections.abc import Mapping
from typing import Annotated, ClassVar, TypeAlias

from msgspec import Meta

from isosim.core import timetext
from isosim.core.formats.text import suggest
from isosim.core.rules import Rule
from isosim.core.store import Record

LONGEST_WAIT = 86_400
_Seconds: TypeAlias = Annotated[float, Meta(ge=0, le=LONGEST_WAIT)]
_Status: TypeAlias = Annotated[int, Meta(ge=400, le=599)]
_Body: TypeAlias = Annotated[str, Meta(max_length=1_000_000)]
_MediaType: TypeAlias = Annotated[str, Meta(pattern=r"^[!-~]+( [!-~]+)*$", max_length=200)]


class Kind(Record, frozen=True, kw_only=True, forbid_unknown_fields=True, tag_field="type"):
    # Whether the ISO gets the request, so that what it submits is stored.
    arrives: ClassVar[bool] = False
    needs_socket: ClassVar[bool] = False

    @property
    def type(self) -> str:
        return str(self.__struct_config__.tag)

    def problem(self, rules: Mapping[str, Rule]) -> str | None:
        """What is wrong with the settings, beyond what their types can say."""
        return None


class Delay(Kind, frozen=True, kw_only=True, tag="delay"):
    """The reply is `seconds` late. With `up_to` the wait is uniform between the two. With `sigma`
    it is log-normal, and `seconds` is its median.
    """

    arrives: ClassVar[bool] = True
    seconds: _Seconds = 1
    up_to: _Seconds | None = None
    sigma: Annotated[float, Meta(ge=0, le=10)] | None = None

    def problem(self, rules: Mapping[str, Rule]) -> str | None:
        if self.up_to is not None and self.sigma is not None:
            return "give up_to for a uniform delay or sigma for a log-normal one, not both"
        if self.up_to is not None and self.up_to < self.seconds:
            return f"up_to is less than seconds, which is {self.seconds:g}"
        return None


class Status(Kind, frozen=True, kw_only=True, tag="status"):
    """An HTTP error, as from a load balancer in front of the ISO. The reply has `status`, a `body`
    of `content_type`, and `retry_after` as its Retry-After header.
    """

    status: _Status = 503
    body: _Body | None = None
    content_type: _MediaType = "text/plain; charset=utf-8"
    retry_after: Annotated[int, Meta(ge=0, le=10**9)] | None = None

    def problem(self, rules: Mapping[str, Rule]) -> str | None:
        return "content_type has a line break" if "\n" in self.content_type else None


class IsoError(Kind, frozen=True, kw_only=True, tag="iso_error"):
    """A refusal in the service's own format: a real `rule`'s, in your `text`, or both."""

    rule: str | None = None
    text: Annotated[str, Meta(min_length=1, max_length=4000)] | None = None

    def problem(self, rules: Mapping[str, Rule]) -> str | None:
        if self.rule is None:
            return None
        if self.rule not in rules:
            return f"there is no rule {self.rule!r}.{suggest(self.rule, rules)}"
        wording = rules[self.rule].text
        if self.text is None and any(name for _, name, _, _ in string.Formatter().parse(wording)):
            return f"give a text too, since the wording of {self.rule} has placeholders: {wording}"
        return None


class Reset(Kind, frozen=True, kw_only=True, tag="reset"):
    """A TCP reset, with nothing stored."""

    needs_socket: ClassVar[bool] = True


class Hang(Kind, frozen=True, kw_only=True, tag="hang"):
    """No answer, with nothing stored. The connection closes after `seconds`."""

    needs_socket: ClassVar[bool] = True
    seconds: _Seconds = LONGEST_WAIT


class LostReply(Kind, frozen=True, kw_only=True, tag="lost_reply"):
    """The request takes effect, and the connection closes without a reply."""

    arrives: ClassVar[bool] = True
    needs_socket: ClassVar[bool] = True


class Truncate(Kind, frozen=True, kw_only=True, tag="truncate"):
    """The request takes effect, and the connection closes after `fraction` of the reply's body."""

    arrives: ClassVar[bool] = True
    needs_socket: ClassVar[bool] = True
    fraction: Annotated[float, Meta(ge=0, lt=1)] = 0.5


class Garbage(Kind, frozen=True, kw_only=True, tag="garbage"):
    """The request takes effect, and the reply's body is `body`, or else bytes that are not text."""

    arrives: ClassVar[bool] = True
    body: _Body | None = None


class Dribble(Kind, frozen=True, kw_only=True, tag="dribble"):
    """The reply's body comes in small pieces, spread over `seconds`."""

    arrives: ClassVar[bool] = True
    needs_socket: ClassVar[bool] = True
    seconds: _Seconds = 5


class ExpireLogin(Kind, frozen=True, kw_only=True, tag="expire_login"):
    """The PJM login that the request carries ends just before it arrives."""


class RateLimit(Kind, frozen=True, kw_only=True, tag="rate_limit"):
    """Lets `requests` through in each `per` of sandbox time, and gives the rest `status`."""

    requests: Annotated[int, Meta(ge=0, le=10**9)] = 600
    per: str = "1m"
    status: _Status = 429

    def problem(self, rules: Mapping[str, Rule]) -> str | None:
        is_positive = bool(timetext.parse_duration(self.per))
        return None if is_positive else "per must be a positive duration, such as 1m"


class Outage(Kind, frozen=True, kw_only=True, tag="outage"):
    """A maintenance page with `status`. If the fault has an end, Retry-After says when."""

    status: _Status = 503


Effect: TypeAlias = (
    Delay
    | Status
    | IsoError
    | Reset
    | Hang
    | LostReply
    | Truncate
    | Garbage
    | Dribble
    | ExpireLogin
    | RateLimit
    | Outage
)
