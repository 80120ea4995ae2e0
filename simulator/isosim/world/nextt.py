"""ISO New England's customers, interfaces and deadlines."""

from collections.abc import Iterable
from datetime import date, time
from decimal import Decimal
from typing import Annotated, Literal, TypeAlias, get_args

from msgspec import Meta, field, structs

from isosim.core.overrides import ReplyStatus
from isosim.core.typed import FieldError
from isosim.world.etags import Authority
from isosim.world.section import (
    END,
    STATUSES_WITHOUT_BODY,
    Days,
    Id,
    Minutes,
    Problems,
    Section,
    TimeOfDay,
    UserId,
    must_exist,
)

# Every element name that is ours rather than ISO New England's. Replies are written through these.
OurElement: TypeAlias = Literal[
    "ISONE_ID",
    "TRANSACTIONS",
    "RT_STATUS",
    "CLEARED_MW",
    "CLEARING_PRICE",
    "SUBMITTAL_RESULT",
    "SUBMITTAL_STATUS",
    "TRANSACTION_ISSUES",
    "TRANSACTION_ISSUE",
    "INTERVAL_ISSUES",
    "INTERVAL_ISSUE",
    "MARKET_TYPE",
    "SEVERITY",
    "MESSAGE",
]
# The choices that files hold. The overview shows only some, and its scan may have lost underscores.
CHOICES = (
    ("IMPORT", "EXPORT", "THROUGH"),
    ("FIXED", "SELF_SCHEDULED", "PRICED", "UPTO_CONGESTION"),
    ("APPROVED", "PENDING ACTION", "DENIED", "ISOREVIEW", "WITHDRAWN"),
    ("SUCCESS", "ACCEPTED WITH ERROR", "REJECTED"),
    ("WARNING", "ERROR", "FATAL"),
    ("DA", "RT"),
)
_ValueName: TypeAlias = Annotated[
    str, Meta(pattern="^[!-~]([ -~]{0,62}[!-~])?" + END, description="Up to 64 ASCII characters")
]
_XmlName: TypeAlias = Annotated[
    str, Meta(pattern="^[A-Za-z_][A-Za-z0-9_.-]{0,63}" + END, description="An XML name")
]
_Month: TypeAlias = Annotated[
    str, Meta(pattern="^[0-9]{4}-(0[1-9]|1[0-2])" + END, description="A month as YYYY-MM")
]


class Customer(Section, frozen=True, kw_only=True):
    """A market participant, keyed by its customer id. The certificates of `users` act for it."""

    name: str = ""
    users: tuple[UserId, ...] = ()
    subaccounts: tuple[Id, ...] = ()


class Interface(Section, frozen=True, kw_only=True):
    """An external node, keyed by its name. A `cts` interface takes no real-time bids.

    A bid draws a warning if it is over `max_mw`, whose default is assumed, or if its e-Tag does not
    cross to the authority `neighbour`.
    """

    reservation_required: bool = False
    cts: bool = False
    neighbour: Authority | None = None
    max_mw: Annotated[int, Meta(ge=0)] = 2000


class ImportResource(Section, frozen=True, kw_only=True):
    """`months` gives the capacity supply obligation by "YYYY-MM", and `obligation_mw` that of
    every other month. The resource does not exist in a month that has neither.
    """

    obligation_mw: Decimal | None = None
    months: dict[_Month, Decimal] = {}

    def obligation_on(self, day: date) -> Decimal | None:
        return self.months.get(f"{day:%Y-%m}", self.obligation_mw)


class Reservation(Section, frozen=True, kw_only=True):
    """An OASIS reservation, keyed by its number. Left out, `mw` and `interface` are any."""

    mw: Decimal | None = None
    interface: str | None = None


class Statuses(Section, frozen=True, kw_only=True):
    """Assumed: the HTTP status of each kind of reply."""

    created: ReplyStatus = 200
    modified: ReplyStatus = 200
    accepted_with_error: ReplyStatus = 200
    rejected: ReplyStatus = 400
    unidentified: ReplyStatus = 401
    forbidden: ReplyStatus = 403
    not_found: ReplyStatus = 404


class Nextt(Section, frozen=True, kw_only=True):
    """Times of day fall on the day before the operating day."""

    customers: dict[Id, Customer] = {}
    interfaces: dict[str, Interface] = {}
    locations: tuple[str, ...] = ()
    import_resources: dict[Id, ImportResource] = {}
    reservations: dict[Id, Reservation] = {}

    day_ahead_close: TimeOfDay = "10:30"
    real_time_days_ahead: Days = 10
    query_limit: Annotated[int, Meta(ge=1)] = 200

    # The rest is assumed.
    results_post: TimeOfDay = "13:30"
    self_schedule_lead_minutes: Minutes = 60
    priced_lead_minutes: Minutes = 60
    # In place of that lead: all priced real-time hours of a day close at this time.
    priced_close: TimeOfDay | None = None
    over_query_limit: Literal["truncate", "reject"] = "truncate"
    # A submit this close to its deadline gets a warning. 0 turns the warning off.
    last_moment_seconds: Minutes = 10
    element_names: dict[OurElement, _XmlName] = {}
    value_names: dict[str, _ValueName] = {}
    statuses: Statuses = field(default_factory=Statuses)

    def customers_of(self, user: str) -> list[int]:
        return [number for number, customer in self.customers.items() if user in customer.users]

    def reserved_mw(self, numbers: Iterable[int]) -> Decimal | None:
        """The MW of these reservations together. None unless there are some, each with a size."""
        sizes = [self.reservations.get(number, Reservation()).mw for number in numbers]
        return None if not sizes or None in sizes else sum(filter(None, sizes), Decimal(0))

    def name_of(self, element: OurElement) -> str:
        return self.element_names.get(element, element)

    def problems(self) -> Problems:
        for number, reservation in self.reservations.items():
            path = ("nextt", "reservations", str(number), "interface")
            yield from must_exist(path, reservation.interface, self.interfaces, "interface")
            if (reservation.mw or 0) < 0:
                yield FieldError((*path[:3], "mw"), "this cannot be negative")
        for number, resource in self.import_resources.items():
            if min([resource.obligation_mw or 0, *resource.months.values()]) < 0:
                where = ("nextt", "import_resources", str(number))
                yield FieldError(where, "an obligation cannot be negative")
        if time.fromisoformat(self.results_post) < time.fromisoformat(self.day_ahead_close):
            yield FieldError(("nextt", "results_post"), "this cannot be before day_ahead_close")
        if self.priced_close and self.priced_lead_minutes != Nextt().priced_lead_minutes:
            yield FieldError(
                ("nextt", "priced_close"), "give this or priced_lead_minutes, not both"
            )
        yield from self._reply_problems()

    def _reply_problems(self) -> Problems:
        names = [self.name_of(element) for element in get_args(OurElement)]
        for element, name in self.element_names.items():
            if names.count(name) > 1:
                yield FieldError(("nextt", "element_names", element), f"{name} is already in use")
        for ours, name in self.value_names.items():
            path = ("nextt", "value_names", ours)
            choices = next((each for each in CHOICES if ours in each), ())
            if not choices:
                known = ", ".join(value for each in CHOICES for value in each)
                yield FieldError(path, f"there is no such value. These are: {known}")
            elif [self.value_names.get(each, each) for each in choices].count(name) > 1:
                yield FieldError(path, f"{name} is already in use")
        for kind, status in structs.asdict(self.statuses).items():
            if status in STATUSES_WITHOUT_BODY:
                yield FieldError(("nextt", "statuses", kind), "this status cannot carry a reply")
