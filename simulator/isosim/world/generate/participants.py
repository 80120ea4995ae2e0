"""Companies, and the people who log in for them."""

from msgspec.structs import replace

from isosim.world.generate.plan import Plan
from isosim.world.model import World
from isosim.world.participants import Account, User

_TRADERS = ("Power LLC", "Energy Marketing LP", "Generation Inc", "Renewables LLC", "Trading LLC")
_DISTRIBUTORS = ("Electric Company", "Power and Light", "Electric Cooperative")
_ONE_DISTRIBUTOR_IN = 10
_ONE_VIEWER_IN = 5


def add(world: World, plan: Plan) -> World:
    accounts, users = {}, {}
    for index in range(plan.size.accounts):
        founder, distributes = plan.surname(), index % _ONE_DISTRIBUTOR_IN == 1
        code = plan.unique(founder.upper(), 6)
        trade = plan.rng.choice(_DISTRIBUTORS if distributes else _TRADERS)
        accounts[code] = Account(name=f"{founder} {trade}", distribution_company=distributes)
        users[code.lower()] = _user(plan, code, read_only=False)
        if index % _ONE_VIEWER_IN == 0:
            users[f"{code.lower()}-ro"] = _user(plan, code, read_only=True)
        plan.advance()
    return replace(world, accounts=accounts, users=users)


def distributors(world: World) -> list[str]:
    return [code for code, account in world.accounts.items() if account.distribution_company]


def _user(plan: Plan, account: str, *, read_only: bool) -> User:
    first, last = plan.fake.first_name(), plan.surname()
    return User(accounts=(account,), read_only=read_only, first_name=first, last_name=last)
