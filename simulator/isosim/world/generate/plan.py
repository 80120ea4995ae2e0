"""What is to be generated, and the seeded random sources that fill it in."""

import random
from collections.abc import Callable
from dataclasses import dataclass

from isosim.core.errors import InputError

BOUNDS = {"accounts": (2, 20_000), "units": (0, 50_000), "nodes": (30, 500_000)}
SEEDS = (0, 10**15 - 1)


@dataclass(frozen=True)
class Size:
    accounts: int = 20
    units: int = 40
    nodes: int = 200

    def __post_init__(self) -> None:
        for name, (least, most) in BOUNDS.items():
            if not least <= getattr(self, name) <= most:
                raise InputError(f"A generated world has from {least} to {most:,} {name}")

    @property
    def steps(self) -> int:
        return self.accounts + self.units + self.nodes


class Plan:
    def __init__(self, seed: int, size: Size, advance: Callable[[], object]) -> None:
        from faker import Faker  # Slow to import.

        if not SEEDS[0] <= seed <= SEEDS[1]:
            raise InputError(f"A seed is from {SEEDS[0]} to {SEEDS[1]:,}")
        self.size = size
        self.advance = advance
        self.rng = random.Random(seed)
        self.fake = Faker("en_US", use_weighting=False)
        self.fake.seed_instance(seed)
        self._taken: set[str] = set()

    def surname(self) -> str:
        return self.fake.last_name()

    def unique(self, name: str, longest: int) -> str:
        """`name`, cut to length, and with a number at its end if it was given out before."""
        found, number = name[:longest], 1
        while found in self._taken:
            number = self.rng.randint(number + 1, number * 2)
            found = f"{name[: longest - len(str(number))]}{number}"
        self._taken.add(found)
        return found
