"""Neighbouring authorities, ISO New England's customers, and the e-Tags of both."""

from decimal import Decimal

from msgspec.structs import replace

from isosim.world import loading
from isosim.world.etags import Block, ETags, StandingTag
from isosim.world.generate.plan import Plan
from isosim.world.model import World
from isosim.world.nextt import Customer, Nextt
from isosim.world.nsi import Nsi
from isosim.world.participants import User

_NEW_ENGLAND_PATHS = (("NBSO", "ISNE"), ("ISNE", "NYIS"), ("NBSO", "ISNE", "NYIS"))
_SHAPES = (("00:00", "24:00"), ("07:00", "23:00"), ("06:30", "21:45"), ("12:15", "18:00"))
_FIRST_CUSTOMER = 50001
_ONE_CUSTOMER_IN = 2


def add(world: World, plan: Plan) -> World:
    accounts, rng, nsi = list(world.accounts), plan.rng, Nsi()
    base = loading.bundled_world("base")
    neighbours, real = base.nsi.neighbours, base.nextt
    tags: dict[str, StandingTag] = {}
    for index in range(max(len(neighbours), len(accounts) // 2)):
        path = tuple(rng.sample((nsi.authority, neighbours[index % len(neighbours)]), 2))
        start, end = rng.choice(_SHAPES)
        block = Block(start=start, end=end, mw=Decimal(rng.randrange(25, 301, 5)))
        tags[_name(path, rng.choice(accounts), len(tags))] = StandingTag(path=path, daily=(block,))
    customers = {}
    for index, account in enumerate(accounts[::_ONE_CUSTOMER_IN]):
        name = world.accounts[account].name
        customers[_FIRST_CUSTOMER + index] = Customer(name=name, users=(account.lower(),))
        # The first customer has a tag for each direction.
        for path in [rng.choice(_NEW_ENGLAND_PATHS)] if index else _NEW_ENGLAND_PATHS:
            block = Block(mw=Decimal(rng.randrange(100, 301, 25)))
            tags[_name(path, account, len(tags))] = StandingTag(path=path, daily=(block,))
    readers: dict[str, tuple[str, ...]] = {f"ba-{area.lower()}": (area,) for area in neighbours}
    return replace(
        world,
        users=world.users | dict.fromkeys(readers, User()),
        etags=ETags(standing=tags),
        nsi=replace(nsi, readers=readers),
        nextt=Nextt(customers=customers, interfaces=real.interfaces, locations=real.locations),
    )


def _name(path: tuple[str, ...], account: str, number: int) -> str:
    return f"{path[0]}_{account:0<6}{number + 1:07d}_{path[-1]}"
