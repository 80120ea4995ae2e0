"""What a client sends, and how it is read.

Written by `make generate` from schemas/emkt. Edit the XSD, not this file.
"""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import ClassVar, Literal, Never, Self

from isosim.services.emkt.generated import simple_types
from isosim.services.emkt.messages.record import Declaration, RequestRecord, Shape, XmlRecord
from isosim.services.emkt.messages.values import BOOLEANS, DATES, DATE_TIMES, DECIMALS, HOURS, INTEGERS, SCHEDULES, STRINGS, TOKENS
from isosim.core.formats.safexml import is_nil
from isosim.core.formats.safexml import Element

# Calling these is quicker than subscripting a subclass of dict.
_BOOLEANS = BOOLEANS.__getitem__
_DATES = DATES.__getitem__
_DATE_TIMES = DATE_TIMES.__getitem__
_DECIMALS = DECIMALS.__getitem__
_HOURS = HOURS.__getitem__
_INTEGERS = INTEGERS.__getitem__
_SCHEDULES = SCHEDULES.__getitem__
_STRINGS = STRINGS.__getitem__
_TOKENS = TOKENS.__getitem__


class BidSegment(RequestRecord[Literal['id', 'MW', 'Price'], Literal['MW', 'Price']], frozen=True, kw_only=True):
    id: int
    MW: Decimal | None = None
    Price: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'BidSegmentType',
        attributes=(
            Declaration('id', simple_types.SegmentIdType, required=True),
        ),
        elements=(
            Declaration('MW', simple_types.MWType),
            Declaration('Price', simple_types.PriceType),
        ),
        key=('id',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        MW_: Decimal | None = None
        Price_: Decimal | None = None
        if len(texts := element.values()) == 1:
            id_ = _INTEGERS(texts[0])
        else:
            for name, text in element.items():
                if name == 'id':
                    id_ = _INTEGERS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MW':
                MW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Price':
                Price_ = _DECIMALS(child.text or '')
        return cls(id=id_, MW=MW_, Price=Price_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.MW is not None or sent.Price is not None) and (stored is None or stored.id == sent.id and (sent.MW is not None or stored.MW is None) and (sent.Price is not None or stored.Price is None))):
                return False
        return True


_BidSegment = BidSegment


class PriceSensitiveDemand(RequestRecord[Literal['BidSegment'], Never], frozen=True, kw_only=True):
    BidSegment: tuple[_BidSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PriceSensitiveDemandType',
        elements=(
            Declaration('BidSegment', _BidSegment.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        BidSegment_: list[_BidSegment] = []
        read_BidSegment = BidSegment.read
        for child in element[:]:
            BidSegment_.append(read_BidSegment(child))
        return cls(BidSegment=tuple(BidSegment_))


_PriceSensitiveDemand = PriceSensitiveDemand


class DemandBidHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'FixedDemand', 'PriceSensitiveDemand'], Literal['FixedDemand']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    FixedDemand: Decimal | None = None
    PriceSensitiveDemand: _PriceSensitiveDemand | None = None

    shape: ClassVar[Shape] = Shape(
        'DemandBidHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('FixedDemand', simple_types.MWType),
            Declaration('PriceSensitiveDemand', _PriceSensitiveDemand.shape),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        FixedDemand_: Decimal | None = None
        PriceSensitiveDemand_: _PriceSensitiveDemand | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}FixedDemand':
                FixedDemand_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PriceSensitiveDemand':
                PriceSensitiveDemand_ = PriceSensitiveDemand.read(child)
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, FixedDemand=FixedDemand_, PriceSensitiveDemand=PriceSensitiveDemand_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.PriceSensitiveDemand is None and (sent.FixedDemand is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.FixedDemand is not None or stored.FixedDemand is None) and stored.PriceSensitiveDemand is None)):
                return False
        return True


_DemandBidHourly = DemandBidHourly


class DemandBid(RequestRecord[Literal['location', 'day', 'DemandBidHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    DemandBidHourly: tuple[_DemandBidHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DemandBidType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DemandBidHourly', _DemandBidHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DemandBidHourly_: list[_DemandBidHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DemandBidHourly = DemandBidHourly.read
        for child in element[:]:
            DemandBidHourly_.append(read_DemandBidHourly(child))
        return cls(location=location_, day=day_, DemandBidHourly=tuple(DemandBidHourly_))


_DemandBid = DemandBid


class VirtualBidHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'BidSegment'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    BidSegment: tuple[_BidSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'VirtualBidHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('BidSegment', _BidSegment.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        BidSegment_: list[_BidSegment] = []
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        read_BidSegment = BidSegment.read
        for child in element[:]:
            BidSegment_.append(read_BidSegment(child))
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, BidSegment=tuple(BidSegment_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.BidSegment == () and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.BidSegment == ())):
                return False
        return True


_VirtualBidHourly = VirtualBidHourly


class VirtualBidSide(RequestRecord[Literal['VirtualBidHourly'], Never], frozen=True, kw_only=True):
    VirtualBidHourly: tuple[_VirtualBidHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'VirtualBidSideType',
        elements=(
            Declaration('VirtualBidHourly', _VirtualBidHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        VirtualBidHourly_: list[_VirtualBidHourly] = []
        read_VirtualBidHourly = VirtualBidHourly.read
        for child in element[:]:
            VirtualBidHourly_.append(read_VirtualBidHourly(child))
        return cls(VirtualBidHourly=tuple(VirtualBidHourly_))


_VirtualBidSide = VirtualBidSide


class VirtualBid(RequestRecord[Literal['location', 'day', 'Increment', 'Decrement'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    Increment: _VirtualBidSide | None = None
    Decrement: _VirtualBidSide | None = None

    shape: ClassVar[Shape] = Shape(
        'VirtualBidType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('Increment', _VirtualBidSide.shape),
            Declaration('Decrement', _VirtualBidSide.shape),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Increment_: _VirtualBidSide | None = None
        Decrement_: _VirtualBidSide | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}Increment':
                Increment_ = VirtualBidSide.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Decrement':
                Decrement_ = VirtualBidSide.read(child)
        return cls(location=location_, day=day_, Increment=Increment_, Decrement=Decrement_)


_VirtualBid = VirtualBid


class PortfolioLocation(RequestRecord[Literal['name', 'type'], Never], frozen=True, kw_only=True):
    name: str
    type: str

    shape: ClassVar[Shape] = Shape(
        'PortfolioLocationType',
        attributes=(
            Declaration('name', simple_types.LocationType, required=True),
            Declaration('type', simple_types.PortfolioKindType, required=True),
        ),
        key=('name',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'name':
                name_ = _TOKENS(text)
            elif name == 'type':
                type_ = _TOKENS(text)
        return cls(name=name_, type=type_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.type is not None) and (stored is None or stored.name == sent.name and (sent.type is not None or stored.type is None))):
                return False
        return True


_PortfolioLocation = PortfolioLocation


class PortfolioAction(RequestRecord[Literal['name', 'action', 'Location'], Never], frozen=True, kw_only=True):
    name: str
    action: str = 'Create'
    Location: tuple[_PortfolioLocation, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PortfolioActionType',
        attributes=(
            Declaration('name', simple_types.PortfolioNameType, required=True),
            Declaration('action', simple_types.PortfolioVerbType),
        ),
        elements=(
            Declaration('Location', _PortfolioLocation.shape, repeated=True),
        ),
        key=('name',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        action_: str = 'Create'
        Location_: list[_PortfolioLocation] = []
        if len(texts := element.values()) == 1:
            name_ = _TOKENS(texts[0])
        else:
            for name, text in element.items():
                if name == 'name':
                    name_ = _TOKENS(text)
                elif name == 'action':
                    action_ = _TOKENS(text)
        read_Location = PortfolioLocation.read
        for child in element[:]:
            Location_.append(read_Location(child))
        return cls(name=name_, action=action_, Location=tuple(Location_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.Location == () and (sent.action is not None) and (stored is None or stored.name == sent.name and (sent.action is not None or stored.action is None) and stored.Location == ())):
                return False
        return True


_PortfolioAction = PortfolioAction


class PortfolioActions(RequestRecord[Literal['Portfolio'], Never], frozen=True, kw_only=True):
    Portfolio: tuple[_PortfolioAction, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PortfolioActionsType',
        elements=(
            Declaration('Portfolio', _PortfolioAction.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Portfolio_: list[_PortfolioAction] = []
        read_Portfolio = PortfolioAction.read
        for child in element[:]:
            Portfolio_.append(read_Portfolio(child))
        return cls(Portfolio=tuple(Portfolio_))


_PortfolioActions = PortfolioActions


class Portfolios(PortfolioActions, frozen=True):
    pass


class UpToTransactionHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'MW', 'Price'], Literal['MW', 'Price']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MW: Decimal | None = None
    Price: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'UpToTransactionHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MW', simple_types.MWType),
            Declaration('Price', simple_types.PriceType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        MW_: Decimal | None = None
        Price_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MW':
                MW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Price':
                Price_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, MW=MW_, Price=Price_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.MW is not None or sent.Price is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.MW is not None or stored.MW is None) and (sent.Price is not None or stored.Price is None))):
                return False
        return True


_UpToTransactionHourly = UpToTransactionHourly


class UpToTransaction(RequestRecord[Literal['TransactionID', 'day', 'sourceLocation', 'sinkLocation', 'UpToTransactionHourly'], Literal['TransactionID']], frozen=True, kw_only=True):
    TransactionID: Decimal | None = None
    day: date
    sourceLocation: str | None = None
    sinkLocation: str | None = None
    UpToTransactionHourly: tuple[_UpToTransactionHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'UpToTransactionType',
        attributes=(
            Declaration('TransactionID', simple_types.UpToTransactionIdType),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('sourceLocation', simple_types.LocationType),
            Declaration('sinkLocation', simple_types.LocationType),
        ),
        elements=(
            Declaration('UpToTransactionHourly', _UpToTransactionHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        TransactionID_: Decimal | None = None
        sourceLocation_: str | None = None
        sinkLocation_: str | None = None
        UpToTransactionHourly_: list[_UpToTransactionHourly] = []
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'TransactionID':
                    TransactionID_ = _DECIMALS(text)
                elif name == 'day':
                    day_ = _DATES(text)
                elif name == 'sourceLocation':
                    sourceLocation_ = _TOKENS(text)
                elif name == 'sinkLocation':
                    sinkLocation_ = _TOKENS(text)
        read_UpToTransactionHourly = UpToTransactionHourly.read
        for child in element[:]:
            UpToTransactionHourly_.append(read_UpToTransactionHourly(child))
        return cls(TransactionID=TransactionID_, day=day_, sourceLocation=sourceLocation_, sinkLocation=sinkLocation_, UpToTransactionHourly=tuple(UpToTransactionHourly_))


_UpToTransaction = UpToTransaction


class PseudoTieTransactionHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'BidSegment'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    BidSegment: tuple[_BidSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PseudoTieTransactionHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('BidSegment', _BidSegment.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        BidSegment_: list[_BidSegment] = []
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        read_BidSegment = BidSegment.read
        for child in element[:]:
            BidSegment_.append(read_BidSegment(child))
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, BidSegment=tuple(BidSegment_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.BidSegment == () and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.BidSegment == ())):
                return False
        return True


_PseudoTieTransactionHourly = PseudoTieTransactionHourly


class PseudoTieTransaction(RequestRecord[Literal['sourceLocationName', 'sinkLocationName', 'day', 'PseudoTieTransactionHourly'], Never], frozen=True, kw_only=True):
    sourceLocationName: str
    sinkLocationName: str
    day: date
    PseudoTieTransactionHourly: tuple[_PseudoTieTransactionHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PseudoTieTransactionType',
        attributes=(
            Declaration('sourceLocationName', simple_types.LocationType, required=True),
            Declaration('sinkLocationName', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('PseudoTieTransactionHourly', _PseudoTieTransactionHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        PseudoTieTransactionHourly_: list[_PseudoTieTransactionHourly] = []
        for name, text in element.items():
            if name == 'sourceLocationName':
                sourceLocationName_ = _TOKENS(text)
            elif name == 'sinkLocationName':
                sinkLocationName_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_PseudoTieTransactionHourly = PseudoTieTransactionHourly.read
        for child in element[:]:
            PseudoTieTransactionHourly_.append(read_PseudoTieTransactionHourly(child))
        return cls(sourceLocationName=sourceLocationName_, sinkLocationName=sinkLocationName_, day=day_, PseudoTieTransactionHourly=tuple(PseudoTieTransactionHourly_))


_PseudoTieTransaction = PseudoTieTransaction


class PRDHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'MaxMW', 'MinMW', 'UpResponseRate', 'DownResponseRate'], Literal['MaxMW', 'MinMW', 'UpResponseRate', 'DownResponseRate']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MaxMW: Decimal | None = None
    MinMW: Decimal | None = None
    UpResponseRate: Decimal | None = None
    DownResponseRate: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'PRDHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MaxMW', simple_types.MWType),
            Declaration('MinMW', simple_types.MWType),
            Declaration('UpResponseRate', simple_types.MWRateType),
            Declaration('DownResponseRate', simple_types.MWRateType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        MaxMW_: Decimal | None = None
        MinMW_: Decimal | None = None
        UpResponseRate_: Decimal | None = None
        DownResponseRate_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MaxMW':
                MaxMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinMW':
                MinMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}UpResponseRate':
                UpResponseRate_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DownResponseRate':
                DownResponseRate_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, MaxMW=MaxMW_, MinMW=MinMW_, UpResponseRate=UpResponseRate_, DownResponseRate=DownResponseRate_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.MaxMW is not None or sent.MinMW is not None or sent.UpResponseRate is not None or sent.DownResponseRate is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.MaxMW is not None or stored.MaxMW is None) and (sent.MinMW is not None or stored.MinMW is None) and (sent.UpResponseRate is not None or stored.UpResponseRate is None) and (sent.DownResponseRate is not None or stored.DownResponseRate is None))):
                return False
        return True


_PRDHourly = PRDHourly


class PRDHourlyDaily(RequestRecord[Literal['location', 'day', 'PRDHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    PRDHourly: tuple[_PRDHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PRDHourlyDailyType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('PRDHourly', _PRDHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        PRDHourly_: list[_PRDHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_PRDHourly = PRDHourly.read
        for child in element[:]:
            PRDHourly_.append(read_PRDHourly(child))
        return cls(location=location_, day=day_, PRDHourly=tuple(PRDHourly_))


_PRDHourlyDaily = PRDHourlyDaily


class PRDResponseCurveHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'PRDResponseCurveSegment'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    PRDResponseCurveSegment: tuple[_BidSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PRDResponseCurveHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('PRDResponseCurveSegment', _BidSegment.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        PRDResponseCurveSegment_: list[_BidSegment] = []
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        read_PRDResponseCurveSegment = BidSegment.read
        for child in element[:]:
            PRDResponseCurveSegment_.append(read_PRDResponseCurveSegment(child))
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, PRDResponseCurveSegment=tuple(PRDResponseCurveSegment_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.PRDResponseCurveSegment == () and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.PRDResponseCurveSegment == ())):
                return False
        return True


_PRDResponseCurveHourly = PRDResponseCurveHourly


class PRDResponseCurve(RequestRecord[Literal['location', 'day', 'PRDResponseCurveHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    PRDResponseCurveHourly: tuple[_PRDResponseCurveHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'PRDResponseCurveType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('PRDResponseCurveHourly', _PRDResponseCurveHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        PRDResponseCurveHourly_: list[_PRDResponseCurveHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_PRDResponseCurveHourly = PRDResponseCurveHourly.read
        for child in element[:]:
            PRDResponseCurveHourly_.append(read_PRDResponseCurveHourly(child))
        return cls(location=location_, day=day_, PRDResponseCurveHourly=tuple(PRDResponseCurveHourly_))


_PRDResponseCurve = PRDResponseCurve


class DistributionBus(RequestRecord[Literal['location', 'factor'], Literal['factor']], frozen=True, kw_only=True):
    location: str
    factor: Decimal

    shape: ClassVar[Shape] = Shape(
        'DistributionBusType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('factor', simple_types.DistributionFactorType, required=True),
        ),
        key=('location',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'factor':
                factor_ = _DECIMALS(text)
        return cls(location=location_, factor=factor_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.factor is not None) and (stored is None or stored.location == sent.location and (sent.factor is not None or stored.factor is None))):
                return False
        return True


_DistributionBus = DistributionBus


class DistributionAggregate(RequestRecord[Literal['location', 'BusNode'], Never], frozen=True, kw_only=True):
    location: str
    BusNode: tuple[_DistributionBus, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DistributionAggregateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('BusNode', _DistributionBus.shape, repeated=True),
        ),
        key=('location',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        BusNode_: list[_DistributionBus] = []
        if len(texts := element.values()) == 1:
            location_ = _TOKENS(texts[0])
        else:
            for name, text in element.items():
                if name == 'location':
                    location_ = _TOKENS(text)
        read_BusNode = DistributionBus.read
        for child in element[:]:
            BusNode_.append(read_BusNode(child))
        return cls(location=location_, BusNode=tuple(BusNode_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.BusNode == () and (False) and (stored is None or stored.location == sent.location and stored.BusNode == ())):
                return False
        return True


_DistributionAggregate = DistributionAggregate


class DistributionFactorsHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'AggregateNode'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    AggregateNode: tuple[_DistributionAggregate, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DistributionFactorsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('AggregateNode', _DistributionAggregate.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        AggregateNode_: list[_DistributionAggregate] = []
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        read_AggregateNode = DistributionAggregate.read
        for child in element[:]:
            AggregateNode_.append(read_AggregateNode(child))
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, AggregateNode=tuple(AggregateNode_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.AggregateNode == () and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.AggregateNode == ())):
                return False
        return True


_DistributionFactorsHourly = DistributionFactorsHourly


class DistributionFactors(RequestRecord[Literal['day', 'AggregateNode', 'DistributionFactorsHourly'], Never], frozen=True, kw_only=True):
    day: date
    AggregateNode: tuple[_DistributionAggregate, ...] = ()
    DistributionFactorsHourly: tuple[_DistributionFactorsHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DistributionFactorsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('AggregateNode', _DistributionAggregate.shape, repeated=True),
            Declaration('DistributionFactorsHourly', _DistributionFactorsHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        AggregateNode_: list[_DistributionAggregate] = []
        DistributionFactorsHourly_: list[_DistributionFactorsHourly] = []
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        read_AggregateNode = DistributionAggregate.read
        read_DistributionFactorsHourly = DistributionFactorsHourly.read
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}AggregateNode':
                AggregateNode_.append(read_AggregateNode(child))
            elif tag == '{http://emkt.pjm.com/emkt/xml}DistributionFactorsHourly':
                DistributionFactorsHourly_.append(read_DistributionFactorsHourly(child))
        return cls(day=day_, AggregateNode=tuple(AggregateNode_), DistributionFactorsHourly=tuple(DistributionFactorsHourly_))


_DistributionFactors = DistributionFactors


class DSRSchedule(RequestRecord[Literal['schedule', 'ScheduleName', 'ScheduleDescription'], Never], frozen=True, kw_only=True):
    schedule: int
    ScheduleName: str | None = None
    ScheduleDescription: str | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleType',
        attributes=(
            Declaration('schedule', simple_types.DSRScheduleNumberType, required=True),
        ),
        elements=(
            Declaration('ScheduleName', simple_types.ScheduleShortNameType),
            Declaration('ScheduleDescription', simple_types.ScheduleRemarkType),
        ),
        key=('schedule',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ScheduleName_: str | None = None
        ScheduleDescription_: str | None = None
        if len(texts := element.values()) == 1:
            schedule_ = _SCHEDULES(texts[0])
        else:
            for name, text in element.items():
                if name == 'schedule':
                    schedule_ = _SCHEDULES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}ScheduleName':
                ScheduleName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ScheduleDescription':
                ScheduleDescription_ = _TOKENS(child.text or '')
        return cls(schedule=schedule_, ScheduleName=ScheduleName_, ScheduleDescription=ScheduleDescription_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.ScheduleName is not None or sent.ScheduleDescription is not None) and (stored is None or stored.schedule == sent.schedule and (sent.ScheduleName is not None or stored.ScheduleName is None) and (sent.ScheduleDescription is not None or stored.ScheduleDescription is None))):
                return False
        return True


_DSRSchedule = DSRSchedule


class DSRSchedules(RequestRecord[Literal['location', 'DSRSchedule'], Never], frozen=True, kw_only=True):
    location: str
    DSRSchedule: tuple[_DSRSchedule, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSchedulesType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('DSRSchedule', _DSRSchedule.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DSRSchedule_: list[_DSRSchedule] = []
        if len(texts := element.values()) == 1:
            location_ = _TOKENS(texts[0])
        else:
            for name, text in element.items():
                if name == 'location':
                    location_ = _TOKENS(text)
        read_DSRSchedule = DSRSchedule.read
        for child in element[:]:
            DSRSchedule_.append(read_DSRSchedule(child))
        return cls(location=location_, DSRSchedule=tuple(DSRSchedule_))


_DSRSchedules = DSRSchedules


class OfferSegment(RequestRecord[Literal['MW', 'price'], Literal['MW', 'price']], frozen=True, kw_only=True):
    MW: Decimal
    price: Decimal

    shape: ClassVar[Shape] = Shape(
        'OfferSegmentType',
        attributes=(
            Declaration('MW', simple_types.MWType, required=True),
            Declaration('price', simple_types.PriceType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'MW':
                MW_ = _DECIMALS(text)
            elif name == 'price':
                price_ = _DECIMALS(text)
        return cls(MW=MW_, price=price_)


_OfferSegment = OfferSegment


class DSRScheduleOffer(RequestRecord[Literal['location', 'schedule', 'day', 'slope', 'OfferSegment'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    slope: bool = False
    OfferSegment: tuple[_OfferSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.DSRScheduleNumberType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('slope', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferSegment', _OfferSegment.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        slope_: bool = False
        OfferSegment_: list[_OfferSegment] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
            elif name == 'slope':
                slope_ = _BOOLEANS(text)
        read_OfferSegment = OfferSegment.read
        for child in element[:]:
            OfferSegment_.append(read_OfferSegment(child))
        return cls(location=location_, schedule=schedule_, day=day_, slope=slope_, OfferSegment=tuple(OfferSegment_))


_DSRScheduleOffer = DSRScheduleOffer


class DSRScheduleDetail(RequestRecord[Literal['location', 'schedule', 'day', 'Market'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    Market: str | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleDetailType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('Market', simple_types.MarketType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Market_: str | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            Market_ = _TOKENS(child.text or '')
        return cls(location=location_, schedule=schedule_, day=day_, Market=Market_)


_DSRScheduleDetail = DSRScheduleDetail


class DSRScheduleSelection(RequestRecord[Literal['location', 'schedule', 'day', 'Available'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    Available: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleSelectionType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.DSRScheduleNumberType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('Available', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Available_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            Available_ = _BOOLEANS(child.text or '')
        return cls(location=location_, schedule=schedule_, day=day_, Available=Available_)


_DSRScheduleSelection = DSRScheduleSelection


class DSRScheduleOfferUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'OfferSegment'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    OfferSegment: tuple[_OfferSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleOfferUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferSegment', _OfferSegment.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        OfferSegment_: list[_OfferSegment] = []
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        read_OfferSegment = OfferSegment.read
        for child in element[:]:
            OfferSegment_.append(read_OfferSegment(child))
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, OfferSegment=tuple(OfferSegment_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.OfferSegment == () and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.OfferSegment == ())):
                return False
        return True


_DSRScheduleOfferUpdateHourly = DSRScheduleOfferUpdateHourly


class DSRScheduleOfferUpdate(RequestRecord[Literal['location', 'schedule', 'day', 'slope', 'DSRScheduleOfferUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    slope: bool | None = None
    DSRScheduleOfferUpdateHourly: tuple[_DSRScheduleOfferUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleOfferUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('slope', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('DSRScheduleOfferUpdateHourly', _DSRScheduleOfferUpdateHourly.shape, required=True, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        slope_: bool | None = None
        DSRScheduleOfferUpdateHourly_: list[_DSRScheduleOfferUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
            elif name == 'slope':
                slope_ = _BOOLEANS(text)
        read_DSRScheduleOfferUpdateHourly = DSRScheduleOfferUpdateHourly.read
        for child in element[:]:
            DSRScheduleOfferUpdateHourly_.append(read_DSRScheduleOfferUpdateHourly(child))
        return cls(location=location_, schedule=schedule_, day=day_, slope=slope_, DSRScheduleOfferUpdateHourly=tuple(DSRScheduleOfferUpdateHourly_))


_DSRScheduleOfferUpdate = DSRScheduleOfferUpdate


class UnitSchedule(RequestRecord[Literal['schedule', 'ScheduleName', 'ScheduleDescription'], Never], frozen=True, kw_only=True):
    schedule: int
    ScheduleName: str | None = None
    ScheduleDescription: str | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitScheduleType',
        attributes=(
            Declaration('schedule', simple_types.ScheduleType, required=True),
        ),
        elements=(
            Declaration('ScheduleName', simple_types.ScheduleShortNameType),
            Declaration('ScheduleDescription', simple_types.ScheduleRemarkType),
        ),
        key=('schedule',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ScheduleName_: str | None = None
        ScheduleDescription_: str | None = None
        if len(texts := element.values()) == 1:
            schedule_ = _SCHEDULES(texts[0])
        else:
            for name, text in element.items():
                if name == 'schedule':
                    schedule_ = _SCHEDULES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}ScheduleName':
                ScheduleName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ScheduleDescription':
                ScheduleDescription_ = _TOKENS(child.text or '')
        return cls(schedule=schedule_, ScheduleName=ScheduleName_, ScheduleDescription=ScheduleDescription_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.ScheduleName is not None or sent.ScheduleDescription is not None) and (stored is None or stored.schedule == sent.schedule and (sent.ScheduleName is not None or stored.ScheduleName is None) and (sent.ScheduleDescription is not None or stored.ScheduleDescription is None))):
                return False
        return True


_UnitSchedule = UnitSchedule


class UnitSchedules(RequestRecord[Literal['location', 'UnitSchedule'], Never], frozen=True, kw_only=True):
    location: str
    UnitSchedule: tuple[_UnitSchedule, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitSchedulesType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('UnitSchedule', _UnitSchedule.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        UnitSchedule_: list[_UnitSchedule] = []
        if len(texts := element.values()) == 1:
            location_ = _TOKENS(texts[0])
        else:
            for name, text in element.items():
                if name == 'location':
                    location_ = _TOKENS(text)
        read_UnitSchedule = UnitSchedule.read
        for child in element[:]:
            UnitSchedule_.append(read_UnitSchedule(child))
        return cls(location=location_, UnitSchedule=tuple(UnitSchedule_))


_UnitSchedules = UnitSchedules


class ScheduleOffer(RequestRecord[Literal['location', 'schedule', 'day', 'slope', 'OfferSegment'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    slope: bool = False
    OfferSegment: tuple[_OfferSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('slope', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferSegment', _OfferSegment.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        slope_: bool = False
        OfferSegment_: list[_OfferSegment] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
            elif name == 'slope':
                slope_ = _BOOLEANS(text)
        read_OfferSegment = OfferSegment.read
        for child in element[:]:
            OfferSegment_.append(read_OfferSegment(child))
        return cls(location=location_, schedule=schedule_, day=day_, slope=slope_, OfferSegment=tuple(OfferSegment_))


_ScheduleOffer = ScheduleOffer


class ScheduleLimits(RequestRecord[Literal['minMW', 'maxMW'], Literal['minMW', 'maxMW']], frozen=True, kw_only=True):
    minMW: Decimal
    maxMW: Decimal

    shape: ClassVar[Shape] = Shape(
        'ScheduleLimitsType',
        attributes=(
            Declaration('minMW', simple_types.MWType, required=True),
            Declaration('maxMW', simple_types.MWType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'minMW':
                minMW_ = _DECIMALS(text)
            elif name == 'maxMW':
                maxMW_ = _DECIMALS(text)
        return cls(minMW=minMW_, maxMW=maxMW_)


_ScheduleLimits = ScheduleLimits


class ScheduleRuntimes(RequestRecord[Literal['MinimumRuntime', 'MaximumRuntime', 'MinimumDowntime', 'HotToColdTime', 'HotToIntermediateTime', 'ColdStartupTime', 'IntermediateStartupTime', 'HotStartupTime', 'ColdNotificationTime', 'IntermediateNotificationTime', 'HotNotificationTime', 'MaximumDailyStarts', 'MaximumWeeklyStarts', 'MaximumDailyEnergy', 'MaximumWeeklyEnergy', 'TtsTolerance', 'ExtendedColdStartupTime', 'ExtendedColdNotificationTime', 'Reason', 'EndDay', 'ColdSoakTime', 'IntermediateSoakTime', 'HotSoakTime'], Literal['MinimumRuntime', 'MaximumRuntime', 'MinimumDowntime', 'HotToColdTime', 'HotToIntermediateTime', 'ColdStartupTime', 'IntermediateStartupTime', 'HotStartupTime', 'ColdNotificationTime', 'IntermediateNotificationTime', 'HotNotificationTime', 'MaximumDailyEnergy', 'MaximumWeeklyEnergy', 'TtsTolerance', 'ExtendedColdStartupTime', 'ExtendedColdNotificationTime', 'ColdSoakTime', 'IntermediateSoakTime', 'HotSoakTime']], frozen=True, kw_only=True):
    MinimumRuntime: Decimal | None = None
    MaximumRuntime: Decimal | None = None
    MinimumDowntime: Decimal | None = None
    HotToColdTime: Decimal | None = None
    HotToIntermediateTime: Decimal | None = None
    ColdStartupTime: Decimal | None = None
    IntermediateStartupTime: Decimal | None = None
    HotStartupTime: Decimal | None = None
    ColdNotificationTime: Decimal | None = None
    IntermediateNotificationTime: Decimal | None = None
    HotNotificationTime: Decimal | None = None
    MaximumDailyStarts: int | None = None
    MaximumWeeklyStarts: int | None = None
    MaximumDailyEnergy: Decimal | None = None
    MaximumWeeklyEnergy: Decimal | None = None
    TtsTolerance: Decimal | None = None
    ExtendedColdStartupTime: Decimal | None = None
    ExtendedColdNotificationTime: Decimal | None = None
    Reason: str | None = None
    EndDay: date | None = None
    ColdSoakTime: Decimal | None = None
    IntermediateSoakTime: Decimal | None = None
    HotSoakTime: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleRuntimesType',
        elements=(
            Declaration('MinimumRuntime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('MaximumRuntime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('MinimumDowntime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('HotToColdTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('HotToIntermediateTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('ColdStartupTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('IntermediateStartupTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('HotStartupTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('ColdNotificationTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('IntermediateNotificationTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('HotNotificationTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('MaximumDailyStarts', simple_types.ScheduleDailyStartsType, nillable=True),
            Declaration('MaximumWeeklyStarts', simple_types.ScheduleWeeklyStartsType, nillable=True),
            Declaration('MaximumDailyEnergy', simple_types.MWType, nillable=True),
            Declaration('MaximumWeeklyEnergy', simple_types.MWType, nillable=True),
            Declaration('TtsTolerance', simple_types.ScheduleHoursType, nillable=True),
            Declaration('ExtendedColdStartupTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('ExtendedColdNotificationTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('Reason', simple_types.ScheduleRemarkType, nillable=True),
            Declaration('EndDay', simple_types.xs_date, nillable=True),
            Declaration('ColdSoakTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('IntermediateSoakTime', simple_types.ScheduleHoursType, nillable=True),
            Declaration('HotSoakTime', simple_types.ScheduleHoursType, nillable=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        MinimumRuntime_: Decimal | None = None
        MaximumRuntime_: Decimal | None = None
        MinimumDowntime_: Decimal | None = None
        HotToColdTime_: Decimal | None = None
        HotToIntermediateTime_: Decimal | None = None
        ColdStartupTime_: Decimal | None = None
        IntermediateStartupTime_: Decimal | None = None
        HotStartupTime_: Decimal | None = None
        ColdNotificationTime_: Decimal | None = None
        IntermediateNotificationTime_: Decimal | None = None
        HotNotificationTime_: Decimal | None = None
        MaximumDailyStarts_: int | None = None
        MaximumWeeklyStarts_: int | None = None
        MaximumDailyEnergy_: Decimal | None = None
        MaximumWeeklyEnergy_: Decimal | None = None
        TtsTolerance_: Decimal | None = None
        ExtendedColdStartupTime_: Decimal | None = None
        ExtendedColdNotificationTime_: Decimal | None = None
        Reason_: str | None = None
        EndDay_: date | None = None
        ColdSoakTime_: Decimal | None = None
        IntermediateSoakTime_: Decimal | None = None
        HotSoakTime_: Decimal | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MinimumRuntime':
                MinimumRuntime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumRuntime':
                MaximumRuntime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumDowntime':
                MinimumDowntime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotToColdTime':
                HotToColdTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotToIntermediateTime':
                HotToIntermediateTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdStartupTime':
                ColdStartupTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateStartupTime':
                IntermediateStartupTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotStartupTime':
                HotStartupTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdNotificationTime':
                ColdNotificationTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateNotificationTime':
                IntermediateNotificationTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotNotificationTime':
                HotNotificationTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumDailyStarts':
                MaximumDailyStarts_ = None if is_nil(child) else _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumWeeklyStarts':
                MaximumWeeklyStarts_ = None if is_nil(child) else _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumDailyEnergy':
                MaximumDailyEnergy_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumWeeklyEnergy':
                MaximumWeeklyEnergy_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TtsTolerance':
                TtsTolerance_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ExtendedColdStartupTime':
                ExtendedColdStartupTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ExtendedColdNotificationTime':
                ExtendedColdNotificationTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Reason':
                Reason_ = None if is_nil(child) else _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EndDay':
                EndDay_ = None if is_nil(child) else _DATES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdSoakTime':
                ColdSoakTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateSoakTime':
                IntermediateSoakTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotSoakTime':
                HotSoakTime_ = None if is_nil(child) else _DECIMALS(child.text or '')
        return cls(MinimumRuntime=MinimumRuntime_, MaximumRuntime=MaximumRuntime_, MinimumDowntime=MinimumDowntime_, HotToColdTime=HotToColdTime_, HotToIntermediateTime=HotToIntermediateTime_, ColdStartupTime=ColdStartupTime_, IntermediateStartupTime=IntermediateStartupTime_, HotStartupTime=HotStartupTime_, ColdNotificationTime=ColdNotificationTime_, IntermediateNotificationTime=IntermediateNotificationTime_, HotNotificationTime=HotNotificationTime_, MaximumDailyStarts=MaximumDailyStarts_, MaximumWeeklyStarts=MaximumWeeklyStarts_, MaximumDailyEnergy=MaximumDailyEnergy_, MaximumWeeklyEnergy=MaximumWeeklyEnergy_, TtsTolerance=TtsTolerance_, ExtendedColdStartupTime=ExtendedColdStartupTime_, ExtendedColdNotificationTime=ExtendedColdNotificationTime_, Reason=Reason_, EndDay=EndDay_, ColdSoakTime=ColdSoakTime_, IntermediateSoakTime=IntermediateSoakTime_, HotSoakTime=HotSoakTime_)


_ScheduleRuntimes = ScheduleRuntimes


class ScheduleStartupCosts(RequestRecord[Literal['NoLoadCost', 'ColdStartupCost', 'IntermediateStartupCost', 'HotStartupCost'], Literal['NoLoadCost', 'ColdStartupCost', 'IntermediateStartupCost', 'HotStartupCost']], frozen=True, kw_only=True):
    NoLoadCost: Decimal | None = None
    ColdStartupCost: Decimal | None = None
    IntermediateStartupCost: Decimal | None = None
    HotStartupCost: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleStartupCostsType',
        elements=(
            Declaration('NoLoadCost', simple_types.PriceType, nillable=True),
            Declaration('ColdStartupCost', simple_types.PriceType, nillable=True),
            Declaration('IntermediateStartupCost', simple_types.PriceType, nillable=True),
            Declaration('HotStartupCost', simple_types.PriceType, nillable=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        NoLoadCost_: Decimal | None = None
        ColdStartupCost_: Decimal | None = None
        IntermediateStartupCost_: Decimal | None = None
        HotStartupCost_: Decimal | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}NoLoadCost':
                NoLoadCost_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdStartupCost':
                ColdStartupCost_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateStartupCost':
                IntermediateStartupCost_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotStartupCost':
                HotStartupCost_ = None if is_nil(child) else _DECIMALS(child.text or '')
        return cls(NoLoadCost=NoLoadCost_, ColdStartupCost=ColdStartupCost_, IntermediateStartupCost=IntermediateStartupCost_, HotStartupCost=HotStartupCost_)


_ScheduleStartupCosts = ScheduleStartupCosts


class ScheduleFuel(RequestRecord[Literal['Primary', 'Sub'], Never], frozen=True, kw_only=True):
    Primary: str
    Sub: str

    shape: ClassVar[Shape] = Shape(
        'ScheduleFuelType',
        elements=(
            Declaration('Primary', simple_types.ScheduleFuelNameType, required=True),
            Declaration('Sub', simple_types.ScheduleFuelNameType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}Primary':
                Primary_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Sub':
                Sub_ = _TOKENS(child.text or '')
        return cls(Primary=Primary_, Sub=Sub_)


_ScheduleFuel = ScheduleFuel


class ScheduleDetail(RequestRecord[Literal['location', 'schedule', 'day', 'EconomicLimits', 'EmergencyLimits', 'Runtimes', 'UseStartupNoLoad', 'StartupCosts', 'EnergyFuelTypes', 'StartupFuelTypes', 'OpportunityCost', 'Cir', 'ChargeEconomicLimits', 'ChargeEmergencyLimits'], Literal['OpportunityCost', 'Cir']], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    EconomicLimits: _ScheduleLimits | None = None
    EmergencyLimits: _ScheduleLimits | None = None
    Runtimes: _ScheduleRuntimes | None = None
    UseStartupNoLoad: bool | None = None
    StartupCosts: _ScheduleStartupCosts | None = None
    EnergyFuelTypes: _ScheduleFuel | None = None
    StartupFuelTypes: _ScheduleFuel | None = None
    OpportunityCost: Decimal | None = None
    Cir: Decimal | None = None
    ChargeEconomicLimits: _ScheduleLimits | None = None
    ChargeEmergencyLimits: _ScheduleLimits | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleDetailType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('EconomicLimits', _ScheduleLimits.shape),
            Declaration('EmergencyLimits', _ScheduleLimits.shape),
            Declaration('Runtimes', _ScheduleRuntimes.shape),
            Declaration('UseStartupNoLoad', simple_types.xs_boolean),
            Declaration('StartupCosts', _ScheduleStartupCosts.shape),
            Declaration('EnergyFuelTypes', _ScheduleFuel.shape),
            Declaration('StartupFuelTypes', _ScheduleFuel.shape),
            Declaration('OpportunityCost', simple_types.PriceType, nillable=True),
            Declaration('Cir', simple_types.MWType),
            Declaration('ChargeEconomicLimits', _ScheduleLimits.shape),
            Declaration('ChargeEmergencyLimits', _ScheduleLimits.shape),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        EconomicLimits_: _ScheduleLimits | None = None
        EmergencyLimits_: _ScheduleLimits | None = None
        Runtimes_: _ScheduleRuntimes | None = None
        UseStartupNoLoad_: bool | None = None
        StartupCosts_: _ScheduleStartupCosts | None = None
        EnergyFuelTypes_: _ScheduleFuel | None = None
        StartupFuelTypes_: _ScheduleFuel | None = None
        OpportunityCost_: Decimal | None = None
        Cir_: Decimal | None = None
        ChargeEconomicLimits_: _ScheduleLimits | None = None
        ChargeEmergencyLimits_: _ScheduleLimits | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}EconomicLimits':
                EconomicLimits_ = ScheduleLimits.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}EmergencyLimits':
                EmergencyLimits_ = ScheduleLimits.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Runtimes':
                Runtimes_ = ScheduleRuntimes.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}UseStartupNoLoad':
                UseStartupNoLoad_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartupCosts':
                StartupCosts_ = ScheduleStartupCosts.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}EnergyFuelTypes':
                EnergyFuelTypes_ = ScheduleFuel.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartupFuelTypes':
                StartupFuelTypes_ = ScheduleFuel.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}OpportunityCost':
                OpportunityCost_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Cir':
                Cir_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeEconomicLimits':
                ChargeEconomicLimits_ = ScheduleLimits.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeEmergencyLimits':
                ChargeEmergencyLimits_ = ScheduleLimits.read(child)
        return cls(location=location_, schedule=schedule_, day=day_, EconomicLimits=EconomicLimits_, EmergencyLimits=EmergencyLimits_, Runtimes=Runtimes_, UseStartupNoLoad=UseStartupNoLoad_, StartupCosts=StartupCosts_, EnergyFuelTypes=EnergyFuelTypes_, StartupFuelTypes=StartupFuelTypes_, OpportunityCost=OpportunityCost_, Cir=Cir_, ChargeEconomicLimits=ChargeEconomicLimits_, ChargeEmergencyLimits=ChargeEmergencyLimits_)


_ScheduleDetail = ScheduleDetail


class ScheduleSelection(RequestRecord[Literal['location', 'schedule', 'day', 'Available'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    Available: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleSelectionType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('Available', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Available_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            Available_ = _BOOLEANS(child.text or '')
        return cls(location=location_, schedule=schedule_, day=day_, Available=Available_)


_ScheduleSelection = ScheduleSelection


class ScheduleOfferUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'OfferSegment'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    OfferSegment: tuple[_OfferSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferSegment', _OfferSegment.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        OfferSegment_: list[_OfferSegment] = []
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        read_OfferSegment = OfferSegment.read
        for child in element[:]:
            OfferSegment_.append(read_OfferSegment(child))
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, OfferSegment=tuple(OfferSegment_))

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.OfferSegment == () and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.OfferSegment == ())):
                return False
        return True


_ScheduleOfferUpdateHourly = ScheduleOfferUpdateHourly


class ScheduleOfferUpdate(RequestRecord[Literal['location', 'schedule', 'day', 'ScheduleOfferUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    ScheduleOfferUpdateHourly: tuple[_ScheduleOfferUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ScheduleOfferUpdateHourly', _ScheduleOfferUpdateHourly.shape, required=True, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ScheduleOfferUpdateHourly_: list[_ScheduleOfferUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_ScheduleOfferUpdateHourly = ScheduleOfferUpdateHourly.read
        for child in element[:]:
            ScheduleOfferUpdateHourly_.append(read_ScheduleOfferUpdateHourly(child))
        return cls(location=location_, schedule=schedule_, day=day_, ScheduleOfferUpdateHourly=tuple(ScheduleOfferUpdateHourly_))


_ScheduleOfferUpdate = ScheduleOfferUpdate


class ScheduleDetailUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'MinimumRuntime', 'NotificationTime', 'StartupCosts', 'ReferenceSchedule'], Literal['MinimumRuntime', 'NotificationTime']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MinimumRuntime: Decimal | None = None
    NotificationTime: Decimal | None = None
    StartupCosts: _ScheduleStartupCosts | None = None
    ReferenceSchedule: int | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleDetailUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MinimumRuntime', simple_types.ScheduleHoursType),
            Declaration('NotificationTime', simple_types.ScheduleHoursType),
            Declaration('StartupCosts', _ScheduleStartupCosts.shape),
            Declaration('ReferenceSchedule', simple_types.CostScheduleNumberType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        MinimumRuntime_: Decimal | None = None
        NotificationTime_: Decimal | None = None
        StartupCosts_: _ScheduleStartupCosts | None = None
        ReferenceSchedule_: int | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MinimumRuntime':
                MinimumRuntime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}NotificationTime':
                NotificationTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartupCosts':
                StartupCosts_ = ScheduleStartupCosts.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ReferenceSchedule':
                ReferenceSchedule_ = _SCHEDULES(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, MinimumRuntime=MinimumRuntime_, NotificationTime=NotificationTime_, StartupCosts=StartupCosts_, ReferenceSchedule=ReferenceSchedule_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.StartupCosts is None and (sent.MinimumRuntime is not None or sent.NotificationTime is not None or sent.ReferenceSchedule is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.MinimumRuntime is not None or stored.MinimumRuntime is None) and (sent.NotificationTime is not None or stored.NotificationTime is None) and stored.StartupCosts is None and (sent.ReferenceSchedule is not None or stored.ReferenceSchedule is None))):
                return False
        return True


_ScheduleDetailUpdateHourly = ScheduleDetailUpdateHourly


class ScheduleDetailUpdate(RequestRecord[Literal['location', 'schedule', 'day', 'ScheduleDetailUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    ScheduleDetailUpdateHourly: tuple[_ScheduleDetailUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleDetailUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ScheduleDetailUpdateHourly', _ScheduleDetailUpdateHourly.shape, required=True, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ScheduleDetailUpdateHourly_: list[_ScheduleDetailUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_ScheduleDetailUpdateHourly = ScheduleDetailUpdateHourly.read
        for child in element[:]:
            ScheduleDetailUpdateHourly_.append(read_ScheduleDetailUpdateHourly(child))
        return cls(location=location_, schedule=schedule_, day=day_, ScheduleDetailUpdateHourly=tuple(ScheduleDetailUpdateHourly_))


_ScheduleDetailUpdate = ScheduleDetailUpdate


class ScheduleAvailabilityUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'Available'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    Available: bool

    shape: ClassVar[Shape] = Shape(
        'ScheduleAvailabilityUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('Available', simple_types.xs_boolean, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            Available_ = _BOOLEANS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, Available=Available_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.Available is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.Available is not None or stored.Available is None))):
                return False
        return True


_ScheduleAvailabilityUpdateHourly = ScheduleAvailabilityUpdateHourly


class ScheduleAvailabilityUpdate(RequestRecord[Literal['location', 'schedule', 'day', 'ScheduleAvailabilityUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    ScheduleAvailabilityUpdateHourly: tuple[_ScheduleAvailabilityUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleAvailabilityUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.CostScheduleNumberType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ScheduleAvailabilityUpdateHourly', _ScheduleAvailabilityUpdateHourly.shape, required=True, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ScheduleAvailabilityUpdateHourly_: list[_ScheduleAvailabilityUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_ScheduleAvailabilityUpdateHourly = ScheduleAvailabilityUpdateHourly.read
        for child in element[:]:
            ScheduleAvailabilityUpdateHourly_.append(read_ScheduleAvailabilityUpdateHourly(child))
        return cls(location=location_, schedule=schedule_, day=day_, ScheduleAvailabilityUpdateHourly=tuple(ScheduleAvailabilityUpdateHourly_))


_ScheduleAvailabilityUpdate = ScheduleAvailabilityUpdate


class ScheduleRestriction(RequestRecord[Literal['location', 'schedule', 'day', 'RestrictionOther', 'DualFuelAvailable', 'TransitionTime', 'TransitionMW', 'PipelineNameA', 'PipelineNameB', 'PipelineNameC', 'PipelineNameD', 'TransitionTimeAtoB', 'TransitionTimeAtoC', 'TransitionTimeAtoD', 'TransitionMWAtoB', 'TransitionMWAtob', 'TransitionMWAtoC', 'TransitionMWAtoc', 'TransitionMWAtoD', 'TransitionMWAtod'], Literal['TransitionTime', 'TransitionMW', 'TransitionMWAtoB', 'TransitionMWAtob', 'TransitionMWAtoC', 'TransitionMWAtoc', 'TransitionMWAtoD', 'TransitionMWAtod']], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    RestrictionOther: str | None = None
    DualFuelAvailable: bool | None = None
    TransitionTime: Decimal | None = None
    TransitionMW: Decimal | None = None
    PipelineNameA: str | None = None
    PipelineNameB: str | None = None
    PipelineNameC: str | None = None
    PipelineNameD: str | None = None
    TransitionTimeAtoB: int | None = None
    TransitionTimeAtoC: int | None = None
    TransitionTimeAtoD: int | None = None
    TransitionMWAtoB: Decimal | None = None
    TransitionMWAtob: Decimal | None = None
    TransitionMWAtoC: Decimal | None = None
    TransitionMWAtoc: Decimal | None = None
    TransitionMWAtoD: Decimal | None = None
    TransitionMWAtod: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleRestrictionType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RestrictionOther', simple_types.ScheduleRemarkType),
            Declaration('DualFuelAvailable', simple_types.xs_boolean),
            Declaration('TransitionTime', simple_types.FuelTransitionTimeType),
            Declaration('TransitionMW', simple_types.MWType),
            Declaration('PipelineNameA', simple_types.GasPipelineNameType),
            Declaration('PipelineNameB', simple_types.GasPipelineNameType),
            Declaration('PipelineNameC', simple_types.GasPipelineNameType),
            Declaration('PipelineNameD', simple_types.GasPipelineNameType),
            Declaration('TransitionTimeAtoB', simple_types.PipelineTransitionTimeType),
            Declaration('TransitionTimeAtoC', simple_types.PipelineTransitionTimeType),
            Declaration('TransitionTimeAtoD', simple_types.PipelineTransitionTimeType),
            Declaration('TransitionMWAtoB', simple_types.MWType, in_choice=True),
            Declaration('TransitionMWAtob', simple_types.MWType, in_choice=True),
            Declaration('TransitionMWAtoC', simple_types.MWType, in_choice=True),
            Declaration('TransitionMWAtoc', simple_types.MWType, in_choice=True),
            Declaration('TransitionMWAtoD', simple_types.MWType, in_choice=True),
            Declaration('TransitionMWAtod', simple_types.MWType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        RestrictionOther_: str | None = None
        DualFuelAvailable_: bool | None = None
        TransitionTime_: Decimal | None = None
        TransitionMW_: Decimal | None = None
        PipelineNameA_: str | None = None
        PipelineNameB_: str | None = None
        PipelineNameC_: str | None = None
        PipelineNameD_: str | None = None
        TransitionTimeAtoB_: int | None = None
        TransitionTimeAtoC_: int | None = None
        TransitionTimeAtoD_: int | None = None
        TransitionMWAtoB_: Decimal | None = None
        TransitionMWAtob_: Decimal | None = None
        TransitionMWAtoC_: Decimal | None = None
        TransitionMWAtoc_: Decimal | None = None
        TransitionMWAtoD_: Decimal | None = None
        TransitionMWAtod_: Decimal | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}RestrictionOther':
                RestrictionOther_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DualFuelAvailable':
                DualFuelAvailable_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionTime':
                TransitionTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMW':
                TransitionMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PipelineNameA':
                PipelineNameA_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PipelineNameB':
                PipelineNameB_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PipelineNameC':
                PipelineNameC_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PipelineNameD':
                PipelineNameD_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionTimeAtoB':
                TransitionTimeAtoB_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionTimeAtoC':
                TransitionTimeAtoC_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionTimeAtoD':
                TransitionTimeAtoD_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMWAtoB':
                TransitionMWAtoB_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMWAtob':
                TransitionMWAtob_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMWAtoC':
                TransitionMWAtoC_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMWAtoc':
                TransitionMWAtoc_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMWAtoD':
                TransitionMWAtoD_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TransitionMWAtod':
                TransitionMWAtod_ = _DECIMALS(child.text or '')
        return cls(location=location_, schedule=schedule_, day=day_, RestrictionOther=RestrictionOther_, DualFuelAvailable=DualFuelAvailable_, TransitionTime=TransitionTime_, TransitionMW=TransitionMW_, PipelineNameA=PipelineNameA_, PipelineNameB=PipelineNameB_, PipelineNameC=PipelineNameC_, PipelineNameD=PipelineNameD_, TransitionTimeAtoB=TransitionTimeAtoB_, TransitionTimeAtoC=TransitionTimeAtoC_, TransitionTimeAtoD=TransitionTimeAtoD_, TransitionMWAtoB=TransitionMWAtoB_, TransitionMWAtob=TransitionMWAtob_, TransitionMWAtoC=TransitionMWAtoC_, TransitionMWAtoc=TransitionMWAtoc_, TransitionMWAtoD=TransitionMWAtoD_, TransitionMWAtod=TransitionMWAtod_)


_ScheduleRestriction = ScheduleRestriction


class ScheduleSwitch(RequestRecord[Literal['location', 'day', 'ToCostBased', 'StartingHour', 'isDuplicate'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    ToCostBased: bool
    StartingHour: int
    isDuplicate: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleSwitchType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ToCostBased', simple_types.xs_boolean, required=True),
            Declaration('StartingHour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicate', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicate_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}ToCostBased':
                ToCostBased_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartingHour':
                StartingHour_ = _HOURS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}isDuplicate':
                isDuplicate_ = _BOOLEANS(child.text or '')
        return cls(location=location_, day=day_, ToCostBased=ToCostBased_, StartingHour=StartingHour_, isDuplicate=isDuplicate_)


_ScheduleSwitch = ScheduleSwitch


class ScheduleGasNomination(RequestRecord[Literal['location', 'schedule', 'day', 'type', 'pipelineOrLdcName', 'CurrentFirmNomination', 'CurrentTotalNomination', 'NoNominationReason'], Literal['CurrentFirmNomination', 'CurrentTotalNomination']], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    type: str | None = None
    pipelineOrLdcName: str
    CurrentFirmNomination: Decimal | None = None
    CurrentTotalNomination: Decimal | None = None
    NoNominationReason: str | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleGasNominationType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('type', simple_types.GasCarrierType),
            Declaration('pipelineOrLdcName', simple_types.GasPipelineNameType, required=True),
        ),
        elements=(
            Declaration('CurrentFirmNomination', simple_types.GasDekathermsType),
            Declaration('CurrentTotalNomination', simple_types.GasDekathermsType),
            Declaration('NoNominationReason', simple_types.NoNominationReasonType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        type_: str | None = None
        CurrentFirmNomination_: Decimal | None = None
        CurrentTotalNomination_: Decimal | None = None
        NoNominationReason_: str | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
            elif name == 'type':
                type_ = _TOKENS(text)
            elif name == 'pipelineOrLdcName':
                pipelineOrLdcName_ = _TOKENS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}CurrentFirmNomination':
                CurrentFirmNomination_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CurrentTotalNomination':
                CurrentTotalNomination_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}NoNominationReason':
                NoNominationReason_ = _TOKENS(child.text or '')
        return cls(location=location_, schedule=schedule_, day=day_, type=type_, pipelineOrLdcName=pipelineOrLdcName_, CurrentFirmNomination=CurrentFirmNomination_, CurrentTotalNomination=CurrentTotalNomination_, NoNominationReason=NoNominationReason_)


_ScheduleGasNomination = ScheduleGasNomination


class FuelPriceExceptionsUpdate(RequestRecord[Literal['location', 'schedule', 'startHour', 'EndHour', 'SourceOfFuelPrice', 'FuelHubName', 'FuelPrice', 'FuelCostPolicyNumber'], Literal['FuelPrice']], frozen=True, kw_only=True):
    location: str
    schedule: int
    startHour: datetime
    EndHour: datetime
    SourceOfFuelPrice: str | None = None
    FuelHubName: str | None = None
    FuelPrice: Decimal | None = None
    FuelCostPolicyNumber: str | None = None

    shape: ClassVar[Shape] = Shape(
        'FuelPriceExceptionsUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('startHour', simple_types.xs_dateTime, required=True),
        ),
        elements=(
            Declaration('EndHour', simple_types.xs_dateTime, required=True),
            Declaration('SourceOfFuelPrice', simple_types.FuelPriceSourceType),
            Declaration('FuelHubName', simple_types.FuelHubNameType),
            Declaration('FuelPrice', simple_types.FuelExceptionPriceType, nillable=True),
            Declaration('FuelCostPolicyNumber', simple_types.FuelPolicyNumberType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        SourceOfFuelPrice_: str | None = None
        FuelHubName_: str | None = None
        FuelPrice_: Decimal | None = None
        FuelCostPolicyNumber_: str | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'startHour':
                startHour_ = _DATE_TIMES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}EndHour':
                EndHour_ = _DATE_TIMES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SourceOfFuelPrice':
                SourceOfFuelPrice_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FuelHubName':
                FuelHubName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FuelPrice':
                FuelPrice_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FuelCostPolicyNumber':
                FuelCostPolicyNumber_ = _TOKENS(child.text or '')
        return cls(location=location_, schedule=schedule_, startHour=startHour_, EndHour=EndHour_, SourceOfFuelPrice=SourceOfFuelPrice_, FuelHubName=FuelHubName_, FuelPrice=FuelPrice_, FuelCostPolicyNumber=FuelCostPolicyNumber_)


_FuelPriceExceptionsUpdate = FuelPriceExceptionsUpdate


class UnitMinMax(RequestRecord[Literal['minMW', 'maxMW'], Literal['minMW', 'maxMW']], frozen=True, kw_only=True):
    minMW: Decimal
    maxMW: Decimal

    shape: ClassVar[Shape] = Shape(
        'UnitMinMaxType',
        attributes=(
            Declaration('minMW', simple_types.MWType, required=True),
            Declaration('maxMW', simple_types.MWType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'minMW':
                minMW_ = _DECIMALS(text)
            elif name == 'maxMW':
                maxMW_ = _DECIMALS(text)
        return cls(minMW=minMW_, maxMW=maxMW_)


_UnitMinMax = UnitMinMax


class UnitMax(RequestRecord[Literal['maxMW'], Literal['maxMW']], frozen=True, kw_only=True):
    maxMW: Decimal

    shape: ClassVar[Shape] = Shape(
        'UnitMaxType',
        attributes=(
            Declaration('maxMW', simple_types.MWType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        if len(texts := element.values()) == 1:
            maxMW_ = _DECIMALS(texts[0])
        else:
            for name, text in element.items():
                if name == 'maxMW':
                    maxMW_ = _DECIMALS(text)
        return cls(maxMW=maxMW_)


_UnitMax = UnitMax


class UnitTemperaturePoint(RequestRecord[Literal['MW', 'temperature'], Literal['MW', 'temperature']], frozen=True, kw_only=True):
    MW: Decimal
    temperature: Decimal

    shape: ClassVar[Shape] = Shape(
        'UnitTemperaturePointType',
        attributes=(
            Declaration('MW', simple_types.MWType, required=True),
            Declaration('temperature', simple_types.UnitTemperatureType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'MW':
                MW_ = _DECIMALS(text)
            elif name == 'temperature':
                temperature_ = _DECIMALS(text)
        return cls(MW=MW_, temperature=temperature_)


_UnitTemperaturePoint = UnitTemperaturePoint


class UnitTemperatureRange(RequestRecord[Literal['Low', 'Middle', 'High'], Never], frozen=True, kw_only=True):
    Low: _UnitTemperaturePoint | None = None
    Middle: _UnitTemperaturePoint | None = None
    High: _UnitTemperaturePoint | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitTemperatureRangeType',
        elements=(
            Declaration('Low', _UnitTemperaturePoint.shape),
            Declaration('Middle', _UnitTemperaturePoint.shape),
            Declaration('High', _UnitTemperaturePoint.shape),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Low_: _UnitTemperaturePoint | None = None
        Middle_: _UnitTemperaturePoint | None = None
        High_: _UnitTemperaturePoint | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}Low':
                Low_ = UnitTemperaturePoint.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Middle':
                Middle_ = UnitTemperaturePoint.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}High':
                High_ = UnitTemperaturePoint.read(child)
        return cls(Low=Low_, Middle=Middle_, High=High_)


_UnitTemperatureRange = UnitTemperatureRange


class UnitTemperatureLimits(RequestRecord[Literal['EconomicRange', 'EmergencyRange'], Never], frozen=True, kw_only=True):
    EconomicRange: _UnitTemperatureRange | None = None
    EmergencyRange: _UnitTemperatureRange | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitTemperatureLimitsType',
        elements=(
            Declaration('EconomicRange', _UnitTemperatureRange.shape),
            Declaration('EmergencyRange', _UnitTemperatureRange.shape),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        EconomicRange_: _UnitTemperatureRange | None = None
        EmergencyRange_: _UnitTemperatureRange | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}EconomicRange':
                EconomicRange_ = UnitTemperatureRange.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}EmergencyRange':
                EmergencyRange_ = UnitTemperatureRange.read(child)
        return cls(EconomicRange=EconomicRange_, EmergencyRange=EmergencyRange_)


_UnitTemperatureLimits = UnitTemperatureLimits


class UnitDefaultLimits(RequestRecord[Literal['Economic', 'Emergency', 'Cir', 'Regulation', 'Synchronized', 'Secondary', 'ChargeEconomic', 'ChargeEmergency', 'ChargeSynchronized', 'ChargeSecondary', 'StateOfCharge', 'Temperature'], Literal['Cir']], frozen=True, kw_only=True):
    Economic: _UnitMinMax
    Emergency: _UnitMinMax
    Cir: Decimal | None = None
    Regulation: _UnitMinMax | None = None
    Synchronized: _UnitMax | None = None
    Secondary: _UnitMax | None = None
    ChargeEconomic: _UnitMinMax | None = None
    ChargeEmergency: _UnitMinMax | None = None
    ChargeSynchronized: _UnitMax | None = None
    ChargeSecondary: _UnitMax | None = None
    StateOfCharge: _UnitMinMax | None = None
    Temperature: _UnitTemperatureLimits | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitDefaultLimitsType',
        elements=(
            Declaration('Economic', _UnitMinMax.shape, required=True),
            Declaration('Emergency', _UnitMinMax.shape, required=True),
            Declaration('Cir', simple_types.MWType),
            Declaration('Regulation', _UnitMinMax.shape),
            Declaration('Synchronized', _UnitMax.shape),
            Declaration('Secondary', _UnitMax.shape),
            Declaration('ChargeEconomic', _UnitMinMax.shape),
            Declaration('ChargeEmergency', _UnitMinMax.shape),
            Declaration('ChargeSynchronized', _UnitMax.shape),
            Declaration('ChargeSecondary', _UnitMax.shape),
            Declaration('StateOfCharge', _UnitMinMax.shape),
            Declaration('Temperature', _UnitTemperatureLimits.shape),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        Cir_: Decimal | None = None
        Regulation_: _UnitMinMax | None = None
        Synchronized_: _UnitMax | None = None
        Secondary_: _UnitMax | None = None
        ChargeEconomic_: _UnitMinMax | None = None
        ChargeEmergency_: _UnitMinMax | None = None
        ChargeSynchronized_: _UnitMax | None = None
        ChargeSecondary_: _UnitMax | None = None
        StateOfCharge_: _UnitMinMax | None = None
        Temperature_: _UnitTemperatureLimits | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}Economic':
                Economic_ = UnitMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Emergency':
                Emergency_ = UnitMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Cir':
                Cir_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Regulation':
                Regulation_ = UnitMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Synchronized':
                Synchronized_ = UnitMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Secondary':
                Secondary_ = UnitMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeEconomic':
                ChargeEconomic_ = UnitMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeEmergency':
                ChargeEmergency_ = UnitMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeSynchronized':
                ChargeSynchronized_ = UnitMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeSecondary':
                ChargeSecondary_ = UnitMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}StateOfCharge':
                StateOfCharge_ = UnitMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Temperature':
                Temperature_ = UnitTemperatureLimits.read(child)
        return cls(Economic=Economic_, Emergency=Emergency_, Cir=Cir_, Regulation=Regulation_, Synchronized=Synchronized_, Secondary=Secondary_, ChargeEconomic=ChargeEconomic_, ChargeEmergency=ChargeEmergency_, ChargeSynchronized=ChargeSynchronized_, ChargeSecondary=ChargeSecondary_, StateOfCharge=StateOfCharge_, Temperature=Temperature_)


_UnitDefaultLimits = UnitDefaultLimits


class UnitDefaultStartupCosts(RequestRecord[Literal['interval', 'UseCostBasedStartup', 'NoLoad', 'ColdStartup', 'IntermediateStartup', 'HotStartup'], Literal['NoLoad', 'ColdStartup', 'IntermediateStartup', 'HotStartup']], frozen=True, kw_only=True):
    interval: int
    UseCostBasedStartup: bool
    NoLoad: Decimal | None = None
    ColdStartup: Decimal
    IntermediateStartup: Decimal
    HotStartup: Decimal

    shape: ClassVar[Shape] = Shape(
        'UnitDefaultStartupCostsType',
        attributes=(
            Declaration('interval', simple_types.UnitCostIntervalType, required=True),
        ),
        elements=(
            Declaration('UseCostBasedStartup', simple_types.xs_boolean, required=True),
            Declaration('NoLoad', simple_types.PriceType),
            Declaration('ColdStartup', simple_types.PriceType, required=True),
            Declaration('IntermediateStartup', simple_types.PriceType, required=True),
            Declaration('HotStartup', simple_types.PriceType, required=True),
        ),
        key=('interval',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        NoLoad_: Decimal | None = None
        if len(texts := element.values()) == 1:
            interval_ = _INTEGERS(texts[0])
        else:
            for name, text in element.items():
                if name == 'interval':
                    interval_ = _INTEGERS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}UseCostBasedStartup':
                UseCostBasedStartup_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}NoLoad':
                NoLoad_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdStartup':
                ColdStartup_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateStartup':
                IntermediateStartup_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotStartup':
                HotStartup_ = _DECIMALS(child.text or '')
        return cls(interval=interval_, UseCostBasedStartup=UseCostBasedStartup_, NoLoad=NoLoad_, ColdStartup=ColdStartup_, IntermediateStartup=IntermediateStartup_, HotStartup=HotStartup_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.UseCostBasedStartup is not None or sent.NoLoad is not None or sent.ColdStartup is not None or sent.IntermediateStartup is not None or sent.HotStartup is not None) and (stored is None or stored.interval == sent.interval and (sent.UseCostBasedStartup is not None or stored.UseCostBasedStartup is None) and (sent.NoLoad is not None or stored.NoLoad is None) and (sent.ColdStartup is not None or stored.ColdStartup is None) and (sent.IntermediateStartup is not None or stored.IntermediateStartup is None) and (sent.HotStartup is not None or stored.HotStartup is None))):
                return False
        return True


_UnitDefaultStartupCosts = UnitDefaultStartupCosts


class UnitRampRatePoint(RequestRecord[Literal['MW', 'rate', 'downRate'], Literal['MW', 'rate', 'downRate']], frozen=True, kw_only=True):
    MW: Decimal
    rate: Decimal
    downRate: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitRampRatePointType',
        attributes=(
            Declaration('MW', simple_types.MWType, required=True),
            Declaration('rate', simple_types.MWRateType, required=True),
            Declaration('downRate', simple_types.MWRateType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        downRate_: Decimal | None = None
        for name, text in element.items():
            if name == 'MW':
                MW_ = _DECIMALS(text)
            elif name == 'rate':
                rate_ = _DECIMALS(text)
            elif name == 'downRate':
                downRate_ = _DECIMALS(text)
        return cls(MW=MW_, rate=rate_, downRate=downRate_)


_UnitRampRatePoint = UnitRampRatePoint


class UnitRampRateCurve(RequestRecord[Literal['RampRate'], Never], frozen=True, kw_only=True):
    RampRate: tuple[_UnitRampRatePoint, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitRampRateCurveType',
        elements=(
            Declaration('RampRate', _UnitRampRatePoint.shape, required=True, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        RampRate_: list[_UnitRampRatePoint] = []
        read_RampRate = UnitRampRatePoint.read
        for child in element[:]:
            RampRate_.append(read_RampRate(child))
        return cls(RampRate=tuple(RampRate_))


_UnitRampRateCurve = UnitRampRateCurve


class CombinedCycleParameters(RequestRecord[Literal['MinTimeBetweenStartups', 'AllowSimpleCycle', 'CombinedCycleFactor'], Literal['MinTimeBetweenStartups', 'CombinedCycleFactor']], frozen=True, kw_only=True):
    MinTimeBetweenStartups: Decimal | None = None
    AllowSimpleCycle: bool | None = None
    CombinedCycleFactor: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'CombinedCycleParametersType',
        elements=(
            Declaration('MinTimeBetweenStartups', simple_types.UnitHoursType),
            Declaration('AllowSimpleCycle', simple_types.xs_boolean),
            Declaration('CombinedCycleFactor', simple_types.CombinedCycleFactorType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        MinTimeBetweenStartups_: Decimal | None = None
        AllowSimpleCycle_: bool | None = None
        CombinedCycleFactor_: Decimal | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MinTimeBetweenStartups':
                MinTimeBetweenStartups_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}AllowSimpleCycle':
                AllowSimpleCycle_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CombinedCycleFactor':
                CombinedCycleFactor_ = _DECIMALS(child.text or '')
        return cls(MinTimeBetweenStartups=MinTimeBetweenStartups_, AllowSimpleCycle=AllowSimpleCycle_, CombinedCycleFactor=CombinedCycleFactor_)


_CombinedCycleParameters = CombinedCycleParameters


class PumpStorageParameters(RequestRecord[Literal['PumpingFactor', 'InitialMWH', 'FinalMWH', 'MaxMWH', 'MinMWH'], Literal['PumpingFactor', 'InitialMWH', 'FinalMWH', 'MaxMWH', 'MinMWH']], frozen=True, kw_only=True):
    PumpingFactor: Decimal | None = None
    InitialMWH: Decimal | None = None
    FinalMWH: Decimal | None = None
    MaxMWH: Decimal | None = None
    MinMWH: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'PumpStorageParametersType',
        elements=(
            Declaration('PumpingFactor', simple_types.PumpingFactorType),
            Declaration('InitialMWH', simple_types.MWType),
            Declaration('FinalMWH', simple_types.MWType),
            Declaration('MaxMWH', simple_types.MWType),
            Declaration('MinMWH', simple_types.MWType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        PumpingFactor_: Decimal | None = None
        InitialMWH_: Decimal | None = None
        FinalMWH_: Decimal | None = None
        MaxMWH_: Decimal | None = None
        MinMWH_: Decimal | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}PumpingFactor':
                PumpingFactor_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}InitialMWH':
                InitialMWH_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FinalMWH':
                FinalMWH_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaxMWH':
                MaxMWH_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinMWH':
                MinMWH_ = _DECIMALS(child.text or '')
        return cls(PumpingFactor=PumpingFactor_, InitialMWH=InitialMWH_, FinalMWH=FinalMWH_, MaxMWH=MaxMWH_, MinMWH=MinMWH_)


_PumpStorageParameters = PumpStorageParameters


class PumpStorageLimits(RequestRecord[Literal['MinGenMW', 'MinPumpMW'], Literal['MinGenMW', 'MinPumpMW']], frozen=True, kw_only=True):
    MinGenMW: Decimal | None = None
    MinPumpMW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'PumpStorageLimitsType',
        elements=(
            Declaration('MinGenMW', simple_types.MWType),
            Declaration('MinPumpMW', simple_types.MWType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        MinGenMW_: Decimal | None = None
        MinPumpMW_: Decimal | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MinGenMW':
                MinGenMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinPumpMW':
                MinPumpMW_ = _DECIMALS(child.text or '')
        return cls(MinGenMW=MinGenMW_, MinPumpMW=MinPumpMW_)


_PumpStorageLimits = PumpStorageLimits


class UnitDetail(RequestRecord[Literal['location', 'day', 'DefaultCommitStatus', 'FixedGen', 'DefaultLimits', 'DefaultStartupCosts', 'DefaultRampRate', 'RampRateCurve', 'CondenseAvailable', 'CondenseStartupCost', 'CondenseEnergyUsage', 'CondenseToGenCost', 'CondenseToGenTime', 'CondenseNotificationTime', 'CombinedCycleParameters', 'PumpStorageParameters', 'PumpStorageLimits', 'SelfSupply', 'ReducedRampRatePct', 'UseExtendedCold', 'DualFuelCapability', 'ApprovedFuelCostPolicy', 'ReserveAsCondenser', 'Flexible', 'AllowPumpingUnitProvideReserve'], Literal['DefaultRampRate', 'CondenseStartupCost', 'CondenseEnergyUsage', 'CondenseToGenCost', 'CondenseToGenTime', 'CondenseNotificationTime']], frozen=True, kw_only=True):
    location: str
    day: date
    DefaultCommitStatus: str
    FixedGen: bool | None = None
    DefaultLimits: _UnitDefaultLimits
    DefaultStartupCosts: tuple[_UnitDefaultStartupCosts, ...] = ()
    DefaultRampRate: Decimal
    RampRateCurve: _UnitRampRateCurve | None = None
    CondenseAvailable: bool | None = None
    CondenseStartupCost: Decimal | None = None
    CondenseEnergyUsage: Decimal | None = None
    CondenseToGenCost: Decimal | None = None
    CondenseToGenTime: Decimal | None = None
    CondenseNotificationTime: Decimal | None = None
    CombinedCycleParameters: _CombinedCycleParameters | None = None
    PumpStorageParameters: _PumpStorageParameters | None = None
    PumpStorageLimits: _PumpStorageLimits | None = None
    SelfSupply: bool | None = None
    ReducedRampRatePct: int | None = None
    UseExtendedCold: bool | None = None
    DualFuelCapability: bool | None = None
    ApprovedFuelCostPolicy: bool | None = None
    ReserveAsCondenser: bool | None = None
    Flexible: bool | None = None
    AllowPumpingUnitProvideReserve: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitDetailType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DefaultCommitStatus', simple_types.UnitCommitStatusType, required=True),
            Declaration('FixedGen', simple_types.xs_boolean),
            Declaration('DefaultLimits', _UnitDefaultLimits.shape, required=True),
            Declaration('DefaultStartupCosts', _UnitDefaultStartupCosts.shape, repeated=True),
            Declaration('DefaultRampRate', simple_types.MWRateType, required=True),
            Declaration('RampRateCurve', _UnitRampRateCurve.shape),
            Declaration('CondenseAvailable', simple_types.xs_boolean),
            Declaration('CondenseStartupCost', simple_types.PriceType),
            Declaration('CondenseEnergyUsage', simple_types.MWType),
            Declaration('CondenseToGenCost', simple_types.PriceType),
            Declaration('CondenseToGenTime', simple_types.UnitHoursType),
            Declaration('CondenseNotificationTime', simple_types.UnitHoursType),
            Declaration('CombinedCycleParameters', _CombinedCycleParameters.shape),
            Declaration('PumpStorageParameters', _PumpStorageParameters.shape),
            Declaration('PumpStorageLimits', _PumpStorageLimits.shape),
            Declaration('SelfSupply', simple_types.xs_boolean),
            Declaration('ReducedRampRatePct', simple_types.UnitReducedRampRatePctType),
            Declaration('UseExtendedCold', simple_types.xs_boolean),
            Declaration('DualFuelCapability', simple_types.xs_boolean),
            Declaration('ApprovedFuelCostPolicy', simple_types.xs_boolean),
            Declaration('ReserveAsCondenser', simple_types.xs_boolean),
            Declaration('Flexible', simple_types.xs_boolean),
            Declaration('AllowPumpingUnitProvideReserve', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        FixedGen_: bool | None = None
        DefaultStartupCosts_: list[_UnitDefaultStartupCosts] = []
        RampRateCurve_: _UnitRampRateCurve | None = None
        CondenseAvailable_: bool | None = None
        CondenseStartupCost_: Decimal | None = None
        CondenseEnergyUsage_: Decimal | None = None
        CondenseToGenCost_: Decimal | None = None
        CondenseToGenTime_: Decimal | None = None
        CondenseNotificationTime_: Decimal | None = None
        CombinedCycleParameters_: _CombinedCycleParameters | None = None
        PumpStorageParameters_: _PumpStorageParameters | None = None
        PumpStorageLimits_: _PumpStorageLimits | None = None
        SelfSupply_: bool | None = None
        ReducedRampRatePct_: int | None = None
        UseExtendedCold_: bool | None = None
        DualFuelCapability_: bool | None = None
        ApprovedFuelCostPolicy_: bool | None = None
        ReserveAsCondenser_: bool | None = None
        Flexible_: bool | None = None
        AllowPumpingUnitProvideReserve_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DefaultStartupCosts = UnitDefaultStartupCosts.read
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}DefaultCommitStatus':
                DefaultCommitStatus_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FixedGen':
                FixedGen_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultLimits':
                DefaultLimits_ = UnitDefaultLimits.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultStartupCosts':
                DefaultStartupCosts_.append(read_DefaultStartupCosts(child))
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultRampRate':
                DefaultRampRate_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RampRateCurve':
                RampRateCurve_ = UnitRampRateCurve.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseAvailable':
                CondenseAvailable_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseStartupCost':
                CondenseStartupCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseEnergyUsage':
                CondenseEnergyUsage_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseToGenCost':
                CondenseToGenCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseToGenTime':
                CondenseToGenTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseNotificationTime':
                CondenseNotificationTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CombinedCycleParameters':
                CombinedCycleParameters_ = CombinedCycleParameters.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}PumpStorageParameters':
                PumpStorageParameters_ = PumpStorageParameters.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}PumpStorageLimits':
                PumpStorageLimits_ = PumpStorageLimits.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}SelfSupply':
                SelfSupply_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ReducedRampRatePct':
                ReducedRampRatePct_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}UseExtendedCold':
                UseExtendedCold_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DualFuelCapability':
                DualFuelCapability_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ApprovedFuelCostPolicy':
                ApprovedFuelCostPolicy_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ReserveAsCondenser':
                ReserveAsCondenser_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Flexible':
                Flexible_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}AllowPumpingUnitProvideReserve':
                AllowPumpingUnitProvideReserve_ = _BOOLEANS(child.text or '')
        return cls(location=location_, day=day_, DefaultCommitStatus=DefaultCommitStatus_, FixedGen=FixedGen_, DefaultLimits=DefaultLimits_, DefaultStartupCosts=tuple(DefaultStartupCosts_), DefaultRampRate=DefaultRampRate_, RampRateCurve=RampRateCurve_, CondenseAvailable=CondenseAvailable_, CondenseStartupCost=CondenseStartupCost_, CondenseEnergyUsage=CondenseEnergyUsage_, CondenseToGenCost=CondenseToGenCost_, CondenseToGenTime=CondenseToGenTime_, CondenseNotificationTime=CondenseNotificationTime_, CombinedCycleParameters=CombinedCycleParameters_, PumpStorageParameters=PumpStorageParameters_, PumpStorageLimits=PumpStorageLimits_, SelfSupply=SelfSupply_, ReducedRampRatePct=ReducedRampRatePct_, UseExtendedCold=UseExtendedCold_, DualFuelCapability=DualFuelCapability_, ApprovedFuelCostPolicy=ApprovedFuelCostPolicy_, ReserveAsCondenser=ReserveAsCondenser_, Flexible=Flexible_, AllowPumpingUnitProvideReserve=AllowPumpingUnitProvideReserve_)


_UnitDetail = UnitDetail


class UnitOptionalMinMax(RequestRecord[Literal['minMW', 'maxMW'], Literal['minMW', 'maxMW']], frozen=True, kw_only=True):
    minMW: Decimal | None = None
    maxMW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitOptionalMinMaxType',
        attributes=(
            Declaration('minMW', simple_types.MWType),
            Declaration('maxMW', simple_types.MWType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        minMW_: Decimal | None = None
        maxMW_: Decimal | None = None
        for name, text in element.items():
            if name == 'minMW':
                minMW_ = _DECIMALS(text)
            elif name == 'maxMW':
                maxMW_ = _DECIMALS(text)
        return cls(minMW=minMW_, maxMW=maxMW_)


_UnitOptionalMinMax = UnitOptionalMinMax


class UnitOptionalMax(RequestRecord[Literal['maxMW'], Literal['maxMW']], frozen=True, kw_only=True):
    maxMW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitOptionalMaxType',
        attributes=(
            Declaration('maxMW', simple_types.MWType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        maxMW_: Decimal | None = None
        for name, text in element.items():
            if name == 'maxMW':
                maxMW_ = _DECIMALS(text)
        return cls(maxMW=maxMW_)


_UnitOptionalMax = UnitOptionalMax


class UnitUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'EconomicLimits', 'EmergencyLimits', 'CommitStatus', 'FixedGen', 'DefaultEconomicLimits', 'DefaultEmergencyLimits', 'PumpStorageLimits', 'Cir', 'ChargeEconomicLimits', 'ChargeEmergencyLimits', 'DefaultChargeEconomicLimits', 'DefaultChargeEmergencyLimits', 'AncillaryOnly', 'SynchronizedLimits', 'ChargeSynchronizedLimits', 'SecondaryLimits', 'ChargeSecondaryLimits', 'Flexible', 'CondenseNotificationTime', 'AreaName'], Literal['Cir', 'CondenseNotificationTime']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    EconomicLimits: _UnitOptionalMinMax | None = None
    EmergencyLimits: _UnitOptionalMinMax | None = None
    CommitStatus: str | None = None
    FixedGen: bool | None = None
    DefaultEconomicLimits: _UnitOptionalMinMax | None = None
    DefaultEmergencyLimits: _UnitOptionalMinMax | None = None
    PumpStorageLimits: _PumpStorageLimits | None = None
    Cir: Decimal | None = None
    ChargeEconomicLimits: _UnitOptionalMinMax | None = None
    ChargeEmergencyLimits: _UnitOptionalMinMax | None = None
    DefaultChargeEconomicLimits: _UnitOptionalMinMax | None = None
    DefaultChargeEmergencyLimits: _UnitOptionalMinMax | None = None
    AncillaryOnly: bool | None = None
    SynchronizedLimits: _UnitOptionalMax | None = None
    ChargeSynchronizedLimits: _UnitOptionalMax | None = None
    SecondaryLimits: _UnitOptionalMax | None = None
    ChargeSecondaryLimits: _UnitOptionalMax | None = None
    Flexible: bool | None = None
    CondenseNotificationTime: Decimal | None = None
    AreaName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('EconomicLimits', _UnitOptionalMinMax.shape),
            Declaration('EmergencyLimits', _UnitOptionalMinMax.shape),
            Declaration('CommitStatus', simple_types.UnitCommitStatusType),
            Declaration('FixedGen', simple_types.xs_boolean),
            Declaration('DefaultEconomicLimits', _UnitOptionalMinMax.shape),
            Declaration('DefaultEmergencyLimits', _UnitOptionalMinMax.shape),
            Declaration('PumpStorageLimits', _PumpStorageLimits.shape),
            Declaration('Cir', simple_types.MWType),
            Declaration('ChargeEconomicLimits', _UnitOptionalMinMax.shape),
            Declaration('ChargeEmergencyLimits', _UnitOptionalMinMax.shape),
            Declaration('DefaultChargeEconomicLimits', _UnitOptionalMinMax.shape),
            Declaration('DefaultChargeEmergencyLimits', _UnitOptionalMinMax.shape),
            Declaration('AncillaryOnly', simple_types.xs_boolean),
            Declaration('SynchronizedLimits', _UnitOptionalMax.shape),
            Declaration('ChargeSynchronizedLimits', _UnitOptionalMax.shape),
            Declaration('SecondaryLimits', _UnitOptionalMax.shape),
            Declaration('ChargeSecondaryLimits', _UnitOptionalMax.shape),
            Declaration('Flexible', simple_types.xs_boolean),
            Declaration('CondenseNotificationTime', simple_types.UnitHoursType),
            Declaration('AreaName', simple_types.UnitAreaNameType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        EconomicLimits_: _UnitOptionalMinMax | None = None
        EmergencyLimits_: _UnitOptionalMinMax | None = None
        CommitStatus_: str | None = None
        FixedGen_: bool | None = None
        DefaultEconomicLimits_: _UnitOptionalMinMax | None = None
        DefaultEmergencyLimits_: _UnitOptionalMinMax | None = None
        PumpStorageLimits_: _PumpStorageLimits | None = None
        Cir_: Decimal | None = None
        ChargeEconomicLimits_: _UnitOptionalMinMax | None = None
        ChargeEmergencyLimits_: _UnitOptionalMinMax | None = None
        DefaultChargeEconomicLimits_: _UnitOptionalMinMax | None = None
        DefaultChargeEmergencyLimits_: _UnitOptionalMinMax | None = None
        AncillaryOnly_: bool | None = None
        SynchronizedLimits_: _UnitOptionalMax | None = None
        ChargeSynchronizedLimits_: _UnitOptionalMax | None = None
        SecondaryLimits_: _UnitOptionalMax | None = None
        ChargeSecondaryLimits_: _UnitOptionalMax | None = None
        Flexible_: bool | None = None
        CondenseNotificationTime_: Decimal | None = None
        AreaName_: str | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}EconomicLimits':
                EconomicLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}EmergencyLimits':
                EmergencyLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}CommitStatus':
                CommitStatus_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FixedGen':
                FixedGen_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultEconomicLimits':
                DefaultEconomicLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultEmergencyLimits':
                DefaultEmergencyLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}PumpStorageLimits':
                PumpStorageLimits_ = PumpStorageLimits.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Cir':
                Cir_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeEconomicLimits':
                ChargeEconomicLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeEmergencyLimits':
                ChargeEmergencyLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultChargeEconomicLimits':
                DefaultChargeEconomicLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}DefaultChargeEmergencyLimits':
                DefaultChargeEmergencyLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}AncillaryOnly':
                AncillaryOnly_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SynchronizedLimits':
                SynchronizedLimits_ = UnitOptionalMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeSynchronizedLimits':
                ChargeSynchronizedLimits_ = UnitOptionalMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}SecondaryLimits':
                SecondaryLimits_ = UnitOptionalMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}ChargeSecondaryLimits':
                ChargeSecondaryLimits_ = UnitOptionalMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Flexible':
                Flexible_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}CondenseNotificationTime':
                CondenseNotificationTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}AreaName':
                AreaName_ = _TOKENS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, EconomicLimits=EconomicLimits_, EmergencyLimits=EmergencyLimits_, CommitStatus=CommitStatus_, FixedGen=FixedGen_, DefaultEconomicLimits=DefaultEconomicLimits_, DefaultEmergencyLimits=DefaultEmergencyLimits_, PumpStorageLimits=PumpStorageLimits_, Cir=Cir_, ChargeEconomicLimits=ChargeEconomicLimits_, ChargeEmergencyLimits=ChargeEmergencyLimits_, DefaultChargeEconomicLimits=DefaultChargeEconomicLimits_, DefaultChargeEmergencyLimits=DefaultChargeEmergencyLimits_, AncillaryOnly=AncillaryOnly_, SynchronizedLimits=SynchronizedLimits_, ChargeSynchronizedLimits=ChargeSynchronizedLimits_, SecondaryLimits=SecondaryLimits_, ChargeSecondaryLimits=ChargeSecondaryLimits_, Flexible=Flexible_, CondenseNotificationTime=CondenseNotificationTime_, AreaName=AreaName_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.EconomicLimits is None and sent.EmergencyLimits is None and sent.DefaultEconomicLimits is None and sent.DefaultEmergencyLimits is None and sent.PumpStorageLimits is None and sent.ChargeEconomicLimits is None and sent.ChargeEmergencyLimits is None and sent.DefaultChargeEconomicLimits is None and sent.DefaultChargeEmergencyLimits is None and sent.SynchronizedLimits is None and sent.ChargeSynchronizedLimits is None and sent.SecondaryLimits is None and sent.ChargeSecondaryLimits is None and (sent.CommitStatus is not None or sent.FixedGen is not None or sent.Cir is not None or sent.AncillaryOnly is not None or sent.Flexible is not None or sent.CondenseNotificationTime is not None or sent.AreaName is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.EconomicLimits is None and stored.EmergencyLimits is None and (sent.CommitStatus is not None or stored.CommitStatus is None) and (sent.FixedGen is not None or stored.FixedGen is None) and stored.DefaultEconomicLimits is None and stored.DefaultEmergencyLimits is None and stored.PumpStorageLimits is None and (sent.Cir is not None or stored.Cir is None) and stored.ChargeEconomicLimits is None and stored.ChargeEmergencyLimits is None and stored.DefaultChargeEconomicLimits is None and stored.DefaultChargeEmergencyLimits is None and (sent.AncillaryOnly is not None or stored.AncillaryOnly is None) and stored.SynchronizedLimits is None and stored.ChargeSynchronizedLimits is None and stored.SecondaryLimits is None and stored.ChargeSecondaryLimits is None and (sent.Flexible is not None or stored.Flexible is None) and (sent.CondenseNotificationTime is not None or stored.CondenseNotificationTime is None) and (sent.AreaName is not None or stored.AreaName is None))):
                return False
        return True


_UnitUpdateHourly = UnitUpdateHourly


class UnitUpdate(RequestRecord[Literal['location', 'day', 'UnitUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    UnitUpdateHourly: tuple[_UnitUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('UnitUpdateHourly', _UnitUpdateHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        UnitUpdateHourly_: list[_UnitUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_UnitUpdateHourly = UnitUpdateHourly.read
        for child in element[:]:
            UnitUpdateHourly_.append(read_UnitUpdateHourly(child))
        return cls(location=location_, day=day_, UnitUpdateHourly=tuple(UnitUpdateHourly_))


_UnitUpdate = UnitUpdate


class DSRDetail(RequestRecord[Literal['location', 'day', 'ShutdownCost1', 'ShutdownCost2', 'MinimumDownTime', 'NotificationTime', 'Flexible'], Literal['ShutdownCost1', 'ShutdownCost2', 'MinimumDownTime', 'NotificationTime']], frozen=True, kw_only=True):
    location: str
    day: date
    ShutdownCost1: Decimal | None = None
    ShutdownCost2: Decimal | None = None
    MinimumDownTime: Decimal | None = None
    NotificationTime: Decimal | None = None
    Flexible: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRDetailType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ShutdownCost1', simple_types.PriceType),
            Declaration('ShutdownCost2', simple_types.PriceType),
            Declaration('MinimumDownTime', simple_types.UnitHoursType),
            Declaration('NotificationTime', simple_types.UnitHoursType),
            Declaration('Flexible', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ShutdownCost1_: Decimal | None = None
        ShutdownCost2_: Decimal | None = None
        MinimumDownTime_: Decimal | None = None
        NotificationTime_: Decimal | None = None
        Flexible_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}ShutdownCost1':
                ShutdownCost1_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ShutdownCost2':
                ShutdownCost2_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumDownTime':
                MinimumDownTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}NotificationTime':
                NotificationTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Flexible':
                Flexible_ = _BOOLEANS(child.text or '')
        return cls(location=location_, day=day_, ShutdownCost1=ShutdownCost1_, ShutdownCost2=ShutdownCost2_, MinimumDownTime=MinimumDownTime_, NotificationTime=NotificationTime_, Flexible=Flexible_)


_DSRDetail = DSRDetail


class DSRUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'EconomicLimits', 'CommitStatus', 'MinimumDownTime', 'NotificationTime', 'ShutdownCost'], Literal['MinimumDownTime', 'NotificationTime', 'ShutdownCost']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    EconomicLimits: _UnitOptionalMinMax | None = None
    CommitStatus: str | None = None
    MinimumDownTime: Decimal | None = None
    NotificationTime: Decimal | None = None
    ShutdownCost: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('EconomicLimits', _UnitOptionalMinMax.shape),
            Declaration('CommitStatus', simple_types.DSRUpdateCommitStatusType),
            Declaration('MinimumDownTime', simple_types.UnitHoursType),
            Declaration('NotificationTime', simple_types.UnitHoursType),
            Declaration('ShutdownCost', simple_types.PriceType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        EconomicLimits_: _UnitOptionalMinMax | None = None
        CommitStatus_: str | None = None
        MinimumDownTime_: Decimal | None = None
        NotificationTime_: Decimal | None = None
        ShutdownCost_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}EconomicLimits':
                EconomicLimits_ = UnitOptionalMinMax.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}CommitStatus':
                CommitStatus_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumDownTime':
                MinimumDownTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}NotificationTime':
                NotificationTime_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ShutdownCost':
                ShutdownCost_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, EconomicLimits=EconomicLimits_, CommitStatus=CommitStatus_, MinimumDownTime=MinimumDownTime_, NotificationTime=NotificationTime_, ShutdownCost=ShutdownCost_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.EconomicLimits is None and (sent.CommitStatus is not None or sent.MinimumDownTime is not None or sent.NotificationTime is not None or sent.ShutdownCost is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.EconomicLimits is None and (sent.CommitStatus is not None or stored.CommitStatus is None) and (sent.MinimumDownTime is not None or stored.MinimumDownTime is None) and (sent.NotificationTime is not None or stored.NotificationTime is None) and (sent.ShutdownCost is not None or stored.ShutdownCost is None))):
                return False
        return True


_DSRUpdateHourly = DSRUpdateHourly


class DSRUpdate(RequestRecord[Literal['location', 'day', 'DSRUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    DSRUpdateHourly: tuple[_DSRUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRUpdateHourly', _DSRUpdateHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DSRUpdateHourly_: list[_DSRUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DSRUpdateHourly = DSRUpdateHourly.read
        for child in element[:]:
            DSRUpdateHourly_.append(read_DSRUpdateHourly(child))
        return cls(location=location_, day=day_, DSRUpdateHourly=tuple(DSRUpdateHourly_))


_DSRUpdate = DSRUpdate


class StorageUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'StateOfChargeMW'], Literal['StateOfChargeMW']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    StateOfChargeMW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'StorageUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('StateOfChargeMW', simple_types.MWType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        StateOfChargeMW_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            StateOfChargeMW_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, StateOfChargeMW=StateOfChargeMW_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.StateOfChargeMW is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.StateOfChargeMW is not None or stored.StateOfChargeMW is None))):
                return False
        return True


_StorageUpdateHourly = StorageUpdateHourly


class StorageUpdate(RequestRecord[Literal['location', 'day', 'StorageUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    StorageUpdateHourly: tuple[_StorageUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'StorageUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('StorageUpdateHourly', _StorageUpdateHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        StorageUpdateHourly_: list[_StorageUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_StorageUpdateHourly = StorageUpdateHourly.read
        for child in element[:]:
            StorageUpdateHourly_.append(read_StorageUpdateHourly(child))
        return cls(location=location_, day=day_, StorageUpdateHourly=tuple(StorageUpdateHourly_))


_StorageUpdate = StorageUpdate


class UnitRampRateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'RampRateCurve'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    RampRateCurve: _UnitRampRateCurve | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitRampRateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('RampRateCurve', _UnitRampRateCurve.shape),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        RampRateCurve_: _UnitRampRateCurve | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            RampRateCurve_ = UnitRampRateCurve.read(child)
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, RampRateCurve=RampRateCurve_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.RampRateCurve is None and (False) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.RampRateCurve is None)):
                return False
        return True


_UnitRampRateHourly = UnitRampRateHourly


class UnitRampRates(RequestRecord[Literal['location', 'day', 'UnitRampRateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    UnitRampRateHourly: tuple[_UnitRampRateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitRampRatesType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('UnitRampRateHourly', _UnitRampRateHourly.shape, required=True, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        UnitRampRateHourly_: list[_UnitRampRateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_UnitRampRateHourly = UnitRampRateHourly.read
        for child in element[:]:
            UnitRampRateHourly_.append(read_UnitRampRateHourly(child))
        return cls(location=location_, day=day_, UnitRampRateHourly=tuple(UnitRampRateHourly_))


_UnitRampRates = UnitRampRates


class UnitLimitationFuel(RequestRecord[Literal['Primary', 'Sub'], Never], frozen=True, kw_only=True):
    Primary: str
    Sub: str

    shape: ClassVar[Shape] = Shape(
        'UnitLimitationFuelType',
        elements=(
            Declaration('Primary', simple_types.UnitLimitationFuelNameType, required=True),
            Declaration('Sub', simple_types.UnitLimitationFuelNameType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}Primary':
                Primary_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Sub':
                Sub_ = _TOKENS(child.text or '')
        return cls(Primary=Primary_, Sub=Sub_)


_UnitLimitationFuel = UnitLimitationFuel


class UnitLimitations(RequestRecord[Literal['LimitationId', 'Location', 'UnitFuelTypes', 'LimitationType', 'StartHour', 'EndHour', 'HrsRemainAtFullLoad', 'ReplenishedHrsAtLimitEnd', 'UnlimitedAtReducedOutput', 'EstimatedHoursRemain', 'DateModified'], Literal['EstimatedHoursRemain']], frozen=True, kw_only=True):
    LimitationId: int | None = None
    Location: str
    UnitFuelTypes: _UnitLimitationFuel | None = None
    LimitationType: str
    StartHour: datetime
    EndHour: datetime
    HrsRemainAtFullLoad: int
    ReplenishedHrsAtLimitEnd: int
    UnlimitedAtReducedOutput: bool
    EstimatedHoursRemain: Decimal | None = None
    DateModified: datetime | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitLimitationsType',
        elements=(
            Declaration('LimitationId', simple_types.UnitLimitationIdType),
            Declaration('Location', simple_types.UnitLocationType, required=True),
            Declaration('UnitFuelTypes', _UnitLimitationFuel.shape),
            Declaration('LimitationType', simple_types.UnitLimitationNameType, required=True),
            Declaration('StartHour', simple_types.xs_dateTime, required=True),
            Declaration('EndHour', simple_types.xs_dateTime, required=True),
            Declaration('HrsRemainAtFullLoad', simple_types.UnitLimitationHoursType, required=True),
            Declaration('ReplenishedHrsAtLimitEnd', simple_types.UnitLimitationHoursType, required=True),
            Declaration('UnlimitedAtReducedOutput', simple_types.xs_boolean, required=True),
            Declaration('EstimatedHoursRemain', simple_types.UnitHoursType),
            Declaration('DateModified', simple_types.xs_dateTime),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        LimitationId_: int | None = None
        UnitFuelTypes_: _UnitLimitationFuel | None = None
        EstimatedHoursRemain_: Decimal | None = None
        DateModified_: datetime | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}LimitationId':
                LimitationId_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Location':
                Location_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}UnitFuelTypes':
                UnitFuelTypes_ = UnitLimitationFuel.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LimitationType':
                LimitationType_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartHour':
                StartHour_ = _DATE_TIMES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EndHour':
                EndHour_ = _DATE_TIMES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HrsRemainAtFullLoad':
                HrsRemainAtFullLoad_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ReplenishedHrsAtLimitEnd':
                ReplenishedHrsAtLimitEnd_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}UnlimitedAtReducedOutput':
                UnlimitedAtReducedOutput_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EstimatedHoursRemain':
                EstimatedHoursRemain_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DateModified':
                DateModified_ = _DATE_TIMES(child.text or '')
        return cls(LimitationId=LimitationId_, Location=Location_, UnitFuelTypes=UnitFuelTypes_, LimitationType=LimitationType_, StartHour=StartHour_, EndHour=EndHour_, HrsRemainAtFullLoad=HrsRemainAtFullLoad_, ReplenishedHrsAtLimitEnd=ReplenishedHrsAtLimitEnd_, UnlimitedAtReducedOutput=UnlimitedAtReducedOutput_, EstimatedHoursRemain=EstimatedHoursRemain_, DateModified=DateModified_)


_UnitLimitations = UnitLimitations


class UnitLimitationsUpdate(UnitLimitations, frozen=True):
    pass


class UnitLimitationsDelete(RequestRecord[Literal['LimitationId'], Never], frozen=True, kw_only=True):
    LimitationId: int

    shape: ClassVar[Shape] = Shape(
        'UnitLimitationsDeleteType',
        elements=(
            Declaration('LimitationId', simple_types.UnitLimitationIdType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for child in element[:]:
            LimitationId_ = _INTEGERS(child.text or '')
        return cls(LimitationId=LimitationId_)


_UnitLimitationsDelete = UnitLimitationsDelete


class ExceptionParameterLimits(RequestRecord[Literal['Location', 'MinimumRuntimeLimit', 'MinimumDowntimeLimit', 'MaximumDailyStartsLimit', 'MaximumWeeklyStartsLimit', 'TurnDownRatioLimit', 'ColdStartupTimeLimit', 'IntermediateStartupTimeLimit', 'HotStartupTimeLimit', 'ColdNotificationTimeLimit', 'IntermediateNotificationTimeLimit', 'HotNotificationTimeLimit', 'MaximumRuntimeLimit', 'RequestType', 'StartDate', 'EndDate', 'Status', 'Justification', 'EDARTTicketNumber'], Literal['MinimumRuntimeLimit', 'MinimumDowntimeLimit', 'TurnDownRatioLimit', 'ColdStartupTimeLimit', 'IntermediateStartupTimeLimit', 'HotStartupTimeLimit', 'ColdNotificationTimeLimit', 'IntermediateNotificationTimeLimit', 'HotNotificationTimeLimit', 'MaximumRuntimeLimit']], frozen=True, kw_only=True):
    Location: str
    MinimumRuntimeLimit: Decimal
    MinimumDowntimeLimit: Decimal
    MaximumDailyStartsLimit: int | None = None
    MaximumWeeklyStartsLimit: int | None = None
    TurnDownRatioLimit: Decimal
    ColdStartupTimeLimit: Decimal | None = None
    IntermediateStartupTimeLimit: Decimal | None = None
    HotStartupTimeLimit: Decimal | None = None
    ColdNotificationTimeLimit: Decimal | None = None
    IntermediateNotificationTimeLimit: Decimal | None = None
    HotNotificationTimeLimit: Decimal | None = None
    MaximumRuntimeLimit: Decimal | None = None
    RequestType: str
    StartDate: date
    EndDate: date
    Status: str
    Justification: str
    EDARTTicketNumber: str | None = None

    shape: ClassVar[Shape] = Shape(
        'ExceptionParameterLimitsType',
        elements=(
            Declaration('Location', simple_types.UnitLocationType, required=True),
            Declaration('MinimumRuntimeLimit', simple_types.ParameterExceptionHoursType, required=True),
            Declaration('MinimumDowntimeLimit', simple_types.ParameterExceptionHoursType, required=True),
            Declaration('MaximumDailyStartsLimit', simple_types.ParameterLimitStartsType),
            Declaration('MaximumWeeklyStartsLimit', simple_types.ParameterLimitStartsType),
            Declaration('TurnDownRatioLimit', simple_types.TurnDownRatioLimitType, required=True),
            Declaration('ColdStartupTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('IntermediateStartupTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('HotStartupTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('ColdNotificationTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('IntermediateNotificationTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('HotNotificationTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('MaximumRuntimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('RequestType', simple_types.ParameterExceptionRequestType, required=True),
            Declaration('StartDate', simple_types.xs_date, required=True),
            Declaration('EndDate', simple_types.xs_date, required=True),
            Declaration('Status', simple_types.ParameterExceptionPendingType, required=True),
            Declaration('Justification', simple_types.ParameterExceptionReasonType, required=True),
            Declaration('EDARTTicketNumber', simple_types.ParameterExceptionTicketType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        MaximumDailyStartsLimit_: int | None = None
        MaximumWeeklyStartsLimit_: int | None = None
        ColdStartupTimeLimit_: Decimal | None = None
        IntermediateStartupTimeLimit_: Decimal | None = None
        HotStartupTimeLimit_: Decimal | None = None
        ColdNotificationTimeLimit_: Decimal | None = None
        IntermediateNotificationTimeLimit_: Decimal | None = None
        HotNotificationTimeLimit_: Decimal | None = None
        MaximumRuntimeLimit_: Decimal | None = None
        EDARTTicketNumber_: str | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}Location':
                Location_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumRuntimeLimit':
                MinimumRuntimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumDowntimeLimit':
                MinimumDowntimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumDailyStartsLimit':
                MaximumDailyStartsLimit_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumWeeklyStartsLimit':
                MaximumWeeklyStartsLimit_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}TurnDownRatioLimit':
                TurnDownRatioLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdStartupTimeLimit':
                ColdStartupTimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateStartupTimeLimit':
                IntermediateStartupTimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotStartupTimeLimit':
                HotStartupTimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ColdNotificationTimeLimit':
                ColdNotificationTimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}IntermediateNotificationTimeLimit':
                IntermediateNotificationTimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}HotNotificationTimeLimit':
                HotNotificationTimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MaximumRuntimeLimit':
                MaximumRuntimeLimit_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RequestType':
                RequestType_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartDate':
                StartDate_ = _DATES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EndDate':
                EndDate_ = _DATES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Status':
                Status_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Justification':
                Justification_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EDARTTicketNumber':
                EDARTTicketNumber_ = _TOKENS(child.text or '')
        return cls(Location=Location_, MinimumRuntimeLimit=MinimumRuntimeLimit_, MinimumDowntimeLimit=MinimumDowntimeLimit_, MaximumDailyStartsLimit=MaximumDailyStartsLimit_, MaximumWeeklyStartsLimit=MaximumWeeklyStartsLimit_, TurnDownRatioLimit=TurnDownRatioLimit_, ColdStartupTimeLimit=ColdStartupTimeLimit_, IntermediateStartupTimeLimit=IntermediateStartupTimeLimit_, HotStartupTimeLimit=HotStartupTimeLimit_, ColdNotificationTimeLimit=ColdNotificationTimeLimit_, IntermediateNotificationTimeLimit=IntermediateNotificationTimeLimit_, HotNotificationTimeLimit=HotNotificationTimeLimit_, MaximumRuntimeLimit=MaximumRuntimeLimit_, RequestType=RequestType_, StartDate=StartDate_, EndDate=EndDate_, Status=Status_, Justification=Justification_, EDARTTicketNumber=EDARTTicketNumber_)


_ExceptionParameterLimits = ExceptionParameterLimits


class WeatherPoint(RequestRecord[Literal['name', 'DaytimeTemperature', 'NighttimeTemperature'], Literal['DaytimeTemperature', 'NighttimeTemperature']], frozen=True, kw_only=True):
    name: str
    DaytimeTemperature: Decimal | None = None
    NighttimeTemperature: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'WeatherPointType',
        attributes=(
            Declaration('name', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('DaytimeTemperature', simple_types.UnitTemperatureType),
            Declaration('NighttimeTemperature', simple_types.UnitTemperatureType),
        ),
        key=('name',),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DaytimeTemperature_: Decimal | None = None
        NighttimeTemperature_: Decimal | None = None
        if len(texts := element.values()) == 1:
            name_ = _TOKENS(texts[0])
        else:
            for name, text in element.items():
                if name == 'name':
                    name_ = _TOKENS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}DaytimeTemperature':
                DaytimeTemperature_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}NighttimeTemperature':
                NighttimeTemperature_ = _DECIMALS(child.text or '')
        return cls(name=name_, DaytimeTemperature=DaytimeTemperature_, NighttimeTemperature=NighttimeTemperature_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.DaytimeTemperature is not None or sent.NighttimeTemperature is not None) and (stored is None or stored.name == sent.name and (sent.DaytimeTemperature is not None or stored.DaytimeTemperature is None) and (sent.NighttimeTemperature is not None or stored.NighttimeTemperature is None))):
                return False
        return True


_WeatherPoint = WeatherPoint


class WeatherForecast(RequestRecord[Literal['day', 'WeatherPoint'], Never], frozen=True, kw_only=True):
    day: date
    WeatherPoint: tuple[_WeatherPoint, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'WeatherForecastType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('WeatherPoint', _WeatherPoint.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        WeatherPoint_: list[_WeatherPoint] = []
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        read_WeatherPoint = WeatherPoint.read
        for child in element[:]:
            WeatherPoint_.append(read_WeatherPoint(child))
        return cls(day=day_, WeatherPoint=tuple(WeatherPoint_))


_WeatherForecast = WeatherForecast


class RegulationOffer(RequestRecord[Literal['location', 'day', 'OfferMW', 'OfferPrice', 'OfferCost', 'Unavailable', 'SelfScheduled', 'MinimumMW', 'EcoMaxHeatRate', 'RegMinHeatRate', 'VOMRate', 'FuelCost', 'EnergyStorageLoss', 'RegType', 'MileageOfferPrice', 'MileageOfferCost'], Literal['OfferMW', 'OfferPrice', 'OfferCost', 'MinimumMW', 'EcoMaxHeatRate', 'RegMinHeatRate', 'VOMRate', 'FuelCost', 'EnergyStorageLoss', 'MileageOfferPrice', 'MileageOfferCost']], frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | None = None
    OfferPrice: Decimal | None = None
    OfferCost: Decimal | None = None
    Unavailable: bool | None = None
    SelfScheduled: bool | None = None
    MinimumMW: Decimal | None = None
    EcoMaxHeatRate: Decimal | None = None
    RegMinHeatRate: Decimal | None = None
    VOMRate: Decimal | None = None
    FuelCost: Decimal | None = None
    EnergyStorageLoss: Decimal | None = None
    RegType: str | None = None
    MileageOfferPrice: Decimal | None = None
    MileageOfferCost: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'RegulationOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
            Declaration('OfferCost', simple_types.PriceType),
            Declaration('Unavailable', simple_types.xs_boolean),
            Declaration('SelfScheduled', simple_types.xs_boolean),
            Declaration('MinimumMW', simple_types.MWType),
            Declaration('EcoMaxHeatRate', simple_types.RegulationHeatRateType),
            Declaration('RegMinHeatRate', simple_types.RegulationHeatRateType),
            Declaration('VOMRate', simple_types.RegulationCostRateType, nillable=True),
            Declaration('FuelCost', simple_types.RegulationCostRateType),
            Declaration('EnergyStorageLoss', simple_types.RegulationStorageLossType),
            Declaration('RegType', simple_types.RegulationSignalType, nillable=True),
            Declaration('MileageOfferPrice', simple_types.PriceType),
            Declaration('MileageOfferCost', simple_types.PriceType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        OfferMW_: Decimal | None = None
        OfferPrice_: Decimal | None = None
        OfferCost_: Decimal | None = None
        Unavailable_: bool | None = None
        SelfScheduled_: bool | None = None
        MinimumMW_: Decimal | None = None
        EcoMaxHeatRate_: Decimal | None = None
        RegMinHeatRate_: Decimal | None = None
        VOMRate_: Decimal | None = None
        FuelCost_: Decimal | None = None
        EnergyStorageLoss_: Decimal | None = None
        RegType_: str | None = None
        MileageOfferPrice_: Decimal | None = None
        MileageOfferCost_: Decimal | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferPrice':
                OfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferCost':
                OfferCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SelfScheduled':
                SelfScheduled_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumMW':
                MinimumMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EcoMaxHeatRate':
                EcoMaxHeatRate_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegMinHeatRate':
                RegMinHeatRate_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}VOMRate':
                VOMRate_ = None if is_nil(child) else _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}FuelCost':
                FuelCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EnergyStorageLoss':
                EnergyStorageLoss_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegType':
                RegType_ = None if is_nil(child) else _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MileageOfferPrice':
                MileageOfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MileageOfferCost':
                MileageOfferCost_ = _DECIMALS(child.text or '')
        return cls(location=location_, day=day_, OfferMW=OfferMW_, OfferPrice=OfferPrice_, OfferCost=OfferCost_, Unavailable=Unavailable_, SelfScheduled=SelfScheduled_, MinimumMW=MinimumMW_, EcoMaxHeatRate=EcoMaxHeatRate_, RegMinHeatRate=RegMinHeatRate_, VOMRate=VOMRate_, FuelCost=FuelCost_, EnergyStorageLoss=EnergyStorageLoss_, RegType=RegType_, MileageOfferPrice=MileageOfferPrice_, MileageOfferCost=MileageOfferCost_)


_RegulationOffer = RegulationOffer


class RegulationRange(RequestRecord[Literal['minMW', 'maxMW'], Literal['minMW', 'maxMW']], frozen=True, kw_only=True):
    minMW: Decimal | None = None
    maxMW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'RegulationRangeType',
        attributes=(
            Declaration('minMW', simple_types.MWType),
            Declaration('maxMW', simple_types.MWType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        minMW_: Decimal | None = None
        maxMW_: Decimal | None = None
        for name, text in element.items():
            if name == 'minMW':
                minMW_ = _DECIMALS(text)
            elif name == 'maxMW':
                maxMW_ = _DECIMALS(text)
        return cls(minMW=minMW_, maxMW=maxMW_)


_RegulationRange = RegulationRange


class RegulationUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'MW', 'MinMW', 'RegulationLimits', 'Unavailable', 'SelfScheduled', 'Spilling', 'ReducedRampRatePct', 'RegCapabilityOfferPrice', 'RegCapabilityOfferCost', 'RegMileageOfferPrice', 'RegMileageOfferCost'], Literal['MW', 'MinMW', 'RegCapabilityOfferPrice', 'RegCapabilityOfferCost', 'RegMileageOfferPrice', 'RegMileageOfferCost']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MW: Decimal | None = None
    MinMW: Decimal | None = None
    RegulationLimits: _RegulationRange | None = None
    Unavailable: bool | None = None
    SelfScheduled: bool | None = None
    Spilling: bool | None = None
    ReducedRampRatePct: int | None = None
    RegCapabilityOfferPrice: Decimal | None = None
    RegCapabilityOfferCost: Decimal | None = None
    RegMileageOfferPrice: Decimal | None = None
    RegMileageOfferCost: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'RegulationUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MW', simple_types.MWType),
            Declaration('MinMW', simple_types.MWType),
            Declaration('RegulationLimits', _RegulationRange.shape),
            Declaration('Unavailable', simple_types.xs_boolean),
            Declaration('SelfScheduled', simple_types.xs_boolean),
            Declaration('Spilling', simple_types.xs_boolean),
            Declaration('ReducedRampRatePct', simple_types.RegulationRampPercentType),
            Declaration('RegCapabilityOfferPrice', simple_types.PriceType),
            Declaration('RegCapabilityOfferCost', simple_types.PriceType),
            Declaration('RegMileageOfferPrice', simple_types.PriceType),
            Declaration('RegMileageOfferCost', simple_types.PriceType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        MW_: Decimal | None = None
        MinMW_: Decimal | None = None
        RegulationLimits_: _RegulationRange | None = None
        Unavailable_: bool | None = None
        SelfScheduled_: bool | None = None
        Spilling_: bool | None = None
        ReducedRampRatePct_: int | None = None
        RegCapabilityOfferPrice_: Decimal | None = None
        RegCapabilityOfferCost_: Decimal | None = None
        RegMileageOfferPrice_: Decimal | None = None
        RegMileageOfferCost_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MW':
                MW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinMW':
                MinMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegulationLimits':
                RegulationLimits_ = RegulationRange.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SelfScheduled':
                SelfScheduled_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Spilling':
                Spilling_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}ReducedRampRatePct':
                ReducedRampRatePct_ = _INTEGERS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegCapabilityOfferPrice':
                RegCapabilityOfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegCapabilityOfferCost':
                RegCapabilityOfferCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegMileageOfferPrice':
                RegMileageOfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegMileageOfferCost':
                RegMileageOfferCost_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, MW=MW_, MinMW=MinMW_, RegulationLimits=RegulationLimits_, Unavailable=Unavailable_, SelfScheduled=SelfScheduled_, Spilling=Spilling_, ReducedRampRatePct=ReducedRampRatePct_, RegCapabilityOfferPrice=RegCapabilityOfferPrice_, RegCapabilityOfferCost=RegCapabilityOfferCost_, RegMileageOfferPrice=RegMileageOfferPrice_, RegMileageOfferCost=RegMileageOfferCost_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.RegulationLimits is None and (sent.MW is not None or sent.MinMW is not None or sent.Unavailable is not None or sent.SelfScheduled is not None or sent.Spilling is not None or sent.ReducedRampRatePct is not None or sent.RegCapabilityOfferPrice is not None or sent.RegCapabilityOfferCost is not None or sent.RegMileageOfferPrice is not None or sent.RegMileageOfferCost is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.MW is not None or stored.MW is None) and (sent.MinMW is not None or stored.MinMW is None) and stored.RegulationLimits is None and (sent.Unavailable is not None or stored.Unavailable is None) and (sent.SelfScheduled is not None or stored.SelfScheduled is None) and (sent.Spilling is not None or stored.Spilling is None) and (sent.ReducedRampRatePct is not None or stored.ReducedRampRatePct is None) and (sent.RegCapabilityOfferPrice is not None or stored.RegCapabilityOfferPrice is None) and (sent.RegCapabilityOfferCost is not None or stored.RegCapabilityOfferCost is None) and (sent.RegMileageOfferPrice is not None or stored.RegMileageOfferPrice is None) and (sent.RegMileageOfferCost is not None or stored.RegMileageOfferCost is None))):
                return False
        return True


_RegulationUpdateHourly = RegulationUpdateHourly


class RegulationUpdate(RequestRecord[Literal['location', 'day', 'RegulationUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    RegulationUpdateHourly: tuple[_RegulationUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RegulationUpdateHourly', _RegulationUpdateHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        RegulationUpdateHourly_: list[_RegulationUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_RegulationUpdateHourly = RegulationUpdateHourly.read
        for child in element[:]:
            RegulationUpdateHourly_.append(read_RegulationUpdateHourly(child))
        return cls(location=location_, day=day_, RegulationUpdateHourly=tuple(RegulationUpdateHourly_))


_RegulationUpdate = RegulationUpdate


class RegulationPeriod(RequestRecord[Literal['hour', 'isDuplicateHour', 'minute', 'RegAvailability'], Never], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    minute: int
    RegAvailability: str | None = None

    shape: ClassVar[Shape] = Shape(
        'RegulationPeriodType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
            Declaration('minute', simple_types.MinuteType, required=True),
        ),
        elements=(
            Declaration('RegAvailability', simple_types.RegulationAvailabilityType),
        ),
        key=('hour', 'isDuplicateHour', 'minute'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        RegAvailability_: str | None = None
        for name, text in element.items():
            if name == 'hour':
                hour_ = _HOURS(text)
            elif name == 'isDuplicateHour':
                isDuplicateHour_ = _BOOLEANS(text)
            elif name == 'minute':
                minute_ = _INTEGERS(text)
        for child in element[:]:
            RegAvailability_ = _TOKENS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, minute=minute_, RegAvailability=RegAvailability_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.RegAvailability is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and stored.minute == sent.minute and (sent.RegAvailability is not None or stored.RegAvailability is None))):
                return False
        return True


_RegulationPeriod = RegulationPeriod


class RegulationAvailabilityUpdate(RequestRecord[Literal['location', 'day', 'RegulationAvailabilityUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    RegulationAvailabilityUpdateHourly: tuple[_RegulationPeriod, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationAvailabilityUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RegulationAvailabilityUpdateHourly', _RegulationPeriod.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        RegulationAvailabilityUpdateHourly_: list[_RegulationPeriod] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_RegulationAvailabilityUpdateHourly = RegulationPeriod.read
        for child in element[:]:
            RegulationAvailabilityUpdateHourly_.append(read_RegulationAvailabilityUpdateHourly(child))
        return cls(location=location_, day=day_, RegulationAvailabilityUpdateHourly=tuple(RegulationAvailabilityUpdateHourly_))


_RegulationAvailabilityUpdate = RegulationAvailabilityUpdate


class DSRRegulationOffer(RequestRecord[Literal['location', 'day', 'OfferMW', 'OfferPrice', 'OfferCost', 'RegulationLimits', 'Unavailable', 'SelfScheduled', 'MinimumMW', 'RegType', 'MileageOfferPrice', 'MileageOfferCost'], Literal['OfferMW', 'OfferPrice', 'OfferCost', 'MinimumMW', 'MileageOfferPrice', 'MileageOfferCost']], frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | None = None
    OfferPrice: Decimal | None = None
    OfferCost: Decimal | None = None
    RegulationLimits: _RegulationRange | None = None
    Unavailable: bool | None = None
    SelfScheduled: bool | None = None
    MinimumMW: Decimal | None = None
    RegType: str | None = None
    MileageOfferPrice: Decimal | None = None
    MileageOfferCost: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
            Declaration('OfferCost', simple_types.PriceType),
            Declaration('RegulationLimits', _RegulationRange.shape),
            Declaration('Unavailable', simple_types.xs_boolean),
            Declaration('SelfScheduled', simple_types.xs_boolean),
            Declaration('MinimumMW', simple_types.MWType),
            Declaration('RegType', simple_types.RegulationSignalType, nillable=True),
            Declaration('MileageOfferPrice', simple_types.PriceType),
            Declaration('MileageOfferCost', simple_types.PriceType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        OfferMW_: Decimal | None = None
        OfferPrice_: Decimal | None = None
        OfferCost_: Decimal | None = None
        RegulationLimits_: _RegulationRange | None = None
        Unavailable_: bool | None = None
        SelfScheduled_: bool | None = None
        MinimumMW_: Decimal | None = None
        RegType_: str | None = None
        MileageOfferPrice_: Decimal | None = None
        MileageOfferCost_: Decimal | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferPrice':
                OfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferCost':
                OfferCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegulationLimits':
                RegulationLimits_ = RegulationRange.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SelfScheduled':
                SelfScheduled_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinimumMW':
                MinimumMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegType':
                RegType_ = None if is_nil(child) else _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MileageOfferPrice':
                MileageOfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MileageOfferCost':
                MileageOfferCost_ = _DECIMALS(child.text or '')
        return cls(location=location_, day=day_, OfferMW=OfferMW_, OfferPrice=OfferPrice_, OfferCost=OfferCost_, RegulationLimits=RegulationLimits_, Unavailable=Unavailable_, SelfScheduled=SelfScheduled_, MinimumMW=MinimumMW_, RegType=RegType_, MileageOfferPrice=MileageOfferPrice_, MileageOfferCost=MileageOfferCost_)


_DSRRegulationOffer = DSRRegulationOffer


class DSRRegulationUpdateHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'MW', 'MinMW', 'RegulationLimits', 'RegCapabilityOfferPrice', 'RegCapabilityOfferCost', 'RegMileageOfferPrice', 'RegMileageOfferCost'], Literal['MW', 'MinMW', 'RegCapabilityOfferPrice', 'RegCapabilityOfferCost', 'RegMileageOfferPrice', 'RegMileageOfferCost']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MW: Decimal | None = None
    MinMW: Decimal | None = None
    RegulationLimits: _RegulationRange | None = None
    RegCapabilityOfferPrice: Decimal | None = None
    RegCapabilityOfferCost: Decimal | None = None
    RegMileageOfferPrice: Decimal | None = None
    RegMileageOfferCost: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationUpdateHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MW', simple_types.MWType),
            Declaration('MinMW', simple_types.MWType),
            Declaration('RegulationLimits', _RegulationRange.shape),
            Declaration('RegCapabilityOfferPrice', simple_types.PriceType),
            Declaration('RegCapabilityOfferCost', simple_types.PriceType),
            Declaration('RegMileageOfferPrice', simple_types.PriceType),
            Declaration('RegMileageOfferCost', simple_types.PriceType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        MW_: Decimal | None = None
        MinMW_: Decimal | None = None
        RegulationLimits_: _RegulationRange | None = None
        RegCapabilityOfferPrice_: Decimal | None = None
        RegCapabilityOfferCost_: Decimal | None = None
        RegMileageOfferPrice_: Decimal | None = None
        RegMileageOfferCost_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}MW':
                MW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}MinMW':
                MinMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegulationLimits':
                RegulationLimits_ = RegulationRange.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegCapabilityOfferPrice':
                RegCapabilityOfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegCapabilityOfferCost':
                RegCapabilityOfferCost_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegMileageOfferPrice':
                RegMileageOfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RegMileageOfferCost':
                RegMileageOfferCost_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, MW=MW_, MinMW=MinMW_, RegulationLimits=RegulationLimits_, RegCapabilityOfferPrice=RegCapabilityOfferPrice_, RegCapabilityOfferCost=RegCapabilityOfferCost_, RegMileageOfferPrice=RegMileageOfferPrice_, RegMileageOfferCost=RegMileageOfferCost_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not (sent.RegulationLimits is None and (sent.MW is not None or sent.MinMW is not None or sent.RegCapabilityOfferPrice is not None or sent.RegCapabilityOfferCost is not None or sent.RegMileageOfferPrice is not None or sent.RegMileageOfferCost is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.MW is not None or stored.MW is None) and (sent.MinMW is not None or stored.MinMW is None) and stored.RegulationLimits is None and (sent.RegCapabilityOfferPrice is not None or stored.RegCapabilityOfferPrice is None) and (sent.RegCapabilityOfferCost is not None or stored.RegCapabilityOfferCost is None) and (sent.RegMileageOfferPrice is not None or stored.RegMileageOfferPrice is None) and (sent.RegMileageOfferCost is not None or stored.RegMileageOfferCost is None))):
                return False
        return True


_DSRRegulationUpdateHourly = DSRRegulationUpdateHourly


class DSRRegulationUpdate(RequestRecord[Literal['location', 'day', 'DSRRegulationUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    DSRRegulationUpdateHourly: tuple[_DSRRegulationUpdateHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRRegulationUpdateHourly', _DSRRegulationUpdateHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DSRRegulationUpdateHourly_: list[_DSRRegulationUpdateHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DSRRegulationUpdateHourly = DSRRegulationUpdateHourly.read
        for child in element[:]:
            DSRRegulationUpdateHourly_.append(read_DSRRegulationUpdateHourly(child))
        return cls(location=location_, day=day_, DSRRegulationUpdateHourly=tuple(DSRRegulationUpdateHourly_))


_DSRRegulationUpdate = DSRRegulationUpdate


class DSRRegulationAvailabilityUpdate(RequestRecord[Literal['location', 'day', 'DSRRegulationAvailabilityUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    DSRRegulationAvailabilityUpdateHourly: tuple[_RegulationPeriod, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationAvailabilityUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRRegulationAvailabilityUpdateHourly', _RegulationPeriod.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DSRRegulationAvailabilityUpdateHourly_: list[_RegulationPeriod] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DSRRegulationAvailabilityUpdateHourly = RegulationPeriod.read
        for child in element[:]:
            DSRRegulationAvailabilityUpdateHourly_.append(read_DSRRegulationAvailabilityUpdateHourly(child))
        return cls(location=location_, day=day_, DSRRegulationAvailabilityUpdateHourly=tuple(DSRRegulationAvailabilityUpdateHourly_))


_DSRRegulationAvailabilityUpdate = DSRRegulationAvailabilityUpdate


class SynchronizedReserveOffer(RequestRecord[Literal['location', 'day', 'OfferMW', 'OfferPrice'], Literal['OfferMW', 'OfferPrice']], frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | None = None
    OfferPrice: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        OfferMW_: Decimal | None = None
        OfferPrice_: Decimal | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferPrice':
                OfferPrice_ = _DECIMALS(child.text or '')
        return cls(location=location_, day=day_, OfferMW=OfferMW_, OfferPrice=OfferPrice_)


_SynchronizedReserveOffer = SynchronizedReserveOffer


class SynchronizedReserveHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'OfferMW', 'OfferPrice', 'Unavailable', 'SelfScheduled'], Literal['OfferMW', 'OfferPrice']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    OfferMW: Decimal | None = None
    OfferPrice: Decimal | None = None
    Unavailable: bool | None = None
    SelfScheduled: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
            Declaration('Unavailable', simple_types.xs_boolean),
            Declaration('SelfScheduled', simple_types.xs_boolean),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        OfferMW_: Decimal | None = None
        OfferPrice_: Decimal | None = None
        Unavailable_: bool | None = None
        SelfScheduled_: bool | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferPrice':
                OfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SelfScheduled':
                SelfScheduled_ = _BOOLEANS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, OfferMW=OfferMW_, OfferPrice=OfferPrice_, Unavailable=Unavailable_, SelfScheduled=SelfScheduled_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.OfferMW is not None or sent.OfferPrice is not None or sent.Unavailable is not None or sent.SelfScheduled is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.OfferMW is not None or stored.OfferMW is None) and (sent.OfferPrice is not None or stored.OfferPrice is None) and (sent.Unavailable is not None or stored.Unavailable is None) and (sent.SelfScheduled is not None or stored.SelfScheduled is None))):
                return False
        return True


_SynchronizedReserveHourly = SynchronizedReserveHourly


class SynchronizedReserveUpdate(RequestRecord[Literal['location', 'day', 'SynchronizedReserveUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    SynchronizedReserveUpdateHourly: tuple[_SynchronizedReserveHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('SynchronizedReserveUpdateHourly', _SynchronizedReserveHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        SynchronizedReserveUpdateHourly_: list[_SynchronizedReserveHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_SynchronizedReserveUpdateHourly = SynchronizedReserveHourly.read
        for child in element[:]:
            SynchronizedReserveUpdateHourly_.append(read_SynchronizedReserveUpdateHourly(child))
        return cls(location=location_, day=day_, SynchronizedReserveUpdateHourly=tuple(SynchronizedReserveUpdateHourly_))


_SynchronizedReserveUpdate = SynchronizedReserveUpdate


class ReserveQuantityOffer(RequestRecord[Literal['location', 'day', 'OfferMW'], Literal['OfferMW']], frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'ReserveQuantityOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        OfferMW_: Decimal | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            OfferMW_ = _DECIMALS(child.text or '')
        return cls(location=location_, day=day_, OfferMW=OfferMW_)


_ReserveQuantityOffer = ReserveQuantityOffer


class NonSynchronizedReserveOffer(ReserveQuantityOffer, frozen=True):
    pass


class ReserveQuantityHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'OfferMW', 'Unavailable'], Literal['OfferMW']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    OfferMW: Decimal | None = None
    Unavailable: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'ReserveQuantityHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('Unavailable', simple_types.xs_boolean),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        OfferMW_: Decimal | None = None
        Unavailable_: bool | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, OfferMW=OfferMW_, Unavailable=Unavailable_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.OfferMW is not None or sent.Unavailable is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.OfferMW is not None or stored.OfferMW is None) and (sent.Unavailable is not None or stored.Unavailable is None))):
                return False
        return True


_ReserveQuantityHourly = ReserveQuantityHourly


class NonSynchronizedReserveUpdate(RequestRecord[Literal['location', 'day', 'NonSynchronizedReserveUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    NonSynchronizedReserveUpdateHourly: tuple[_ReserveQuantityHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'NonSynchronizedReserveUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('NonSynchronizedReserveUpdateHourly', _ReserveQuantityHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        NonSynchronizedReserveUpdateHourly_: list[_ReserveQuantityHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_NonSynchronizedReserveUpdateHourly = ReserveQuantityHourly.read
        for child in element[:]:
            NonSynchronizedReserveUpdateHourly_.append(read_NonSynchronizedReserveUpdateHourly(child))
        return cls(location=location_, day=day_, NonSynchronizedReserveUpdateHourly=tuple(NonSynchronizedReserveUpdateHourly_))


_NonSynchronizedReserveUpdate = NonSynchronizedReserveUpdate


class SecondaryReserveOffer(ReserveQuantityOffer, frozen=True):
    pass


class SecondaryReserveUpdate(RequestRecord[Literal['location', 'day', 'SecondaryReserveUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    SecondaryReserveUpdateHourly: tuple[_ReserveQuantityHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'SecondaryReserveUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('SecondaryReserveUpdateHourly', _ReserveQuantityHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        SecondaryReserveUpdateHourly_: list[_ReserveQuantityHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_SecondaryReserveUpdateHourly = ReserveQuantityHourly.read
        for child in element[:]:
            SecondaryReserveUpdateHourly_.append(read_SecondaryReserveUpdateHourly(child))
        return cls(location=location_, day=day_, SecondaryReserveUpdateHourly=tuple(SecondaryReserveUpdateHourly_))


_SecondaryReserveUpdate = SecondaryReserveUpdate


class DSRSynchronizedReserveOffer(RequestRecord[Literal['location', 'day', 'OfferMW', 'OfferPrice', 'Unavailable'], Literal['OfferMW', 'OfferPrice']], frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | None = None
    OfferPrice: Decimal | None = None
    Unavailable: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRSynchronizedReserveOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
            Declaration('Unavailable', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        OfferMW_: Decimal | None = None
        OfferPrice_: Decimal | None = None
        Unavailable_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferPrice':
                OfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
        return cls(location=location_, day=day_, OfferMW=OfferMW_, OfferPrice=OfferPrice_, Unavailable=Unavailable_)


_DSRSynchronizedReserveOffer = DSRSynchronizedReserveOffer


class DSRSynchronizedReserveHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'OfferMW', 'OfferPrice', 'SelfScheduled', 'Unavailable'], Literal['OfferMW', 'OfferPrice']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    OfferMW: Decimal | None = None
    OfferPrice: Decimal | None = None
    SelfScheduled: bool | None = None
    Unavailable: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRSynchronizedReserveHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
            Declaration('SelfScheduled', simple_types.xs_boolean),
            Declaration('Unavailable', simple_types.xs_boolean),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        OfferMW_: Decimal | None = None
        OfferPrice_: Decimal | None = None
        SelfScheduled_: bool | None = None
        Unavailable_: bool | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}OfferPrice':
                OfferPrice_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SelfScheduled':
                SelfScheduled_ = _BOOLEANS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, OfferMW=OfferMW_, OfferPrice=OfferPrice_, SelfScheduled=SelfScheduled_, Unavailable=Unavailable_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.OfferMW is not None or sent.OfferPrice is not None or sent.SelfScheduled is not None or sent.Unavailable is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.OfferMW is not None or stored.OfferMW is None) and (sent.OfferPrice is not None or stored.OfferPrice is None) and (sent.SelfScheduled is not None or stored.SelfScheduled is None) and (sent.Unavailable is not None or stored.Unavailable is None))):
                return False
        return True


_DSRSynchronizedReserveHourly = DSRSynchronizedReserveHourly


class DSRSynchronizedReserveUpdate(RequestRecord[Literal['location', 'day', 'DSRSynchronizedReserveUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    DSRSynchronizedReserveUpdateHourly: tuple[_DSRSynchronizedReserveHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSynchronizedReserveUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRSynchronizedReserveUpdateHourly', _DSRSynchronizedReserveHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DSRSynchronizedReserveUpdateHourly_: list[_DSRSynchronizedReserveHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DSRSynchronizedReserveUpdateHourly = DSRSynchronizedReserveHourly.read
        for child in element[:]:
            DSRSynchronizedReserveUpdateHourly_.append(read_DSRSynchronizedReserveUpdateHourly(child))
        return cls(location=location_, day=day_, DSRSynchronizedReserveUpdateHourly=tuple(DSRSynchronizedReserveUpdateHourly_))


_DSRSynchronizedReserveUpdate = DSRSynchronizedReserveUpdate


class DSRSecondaryReserveOffer(RequestRecord[Literal['location', 'day', 'OfferMW', 'Unavailable'], Literal['OfferMW']], frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | None = None
    Unavailable: bool | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRSecondaryReserveOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('Unavailable', simple_types.xs_boolean),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        OfferMW_: Decimal | None = None
        Unavailable_: bool | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}OfferMW':
                OfferMW_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Unavailable':
                Unavailable_ = _BOOLEANS(child.text or '')
        return cls(location=location_, day=day_, OfferMW=OfferMW_, Unavailable=Unavailable_)


_DSRSecondaryReserveOffer = DSRSecondaryReserveOffer


class DSRSecondaryReserveUpdate(RequestRecord[Literal['location', 'day', 'DSRSecondaryReserveUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    DSRSecondaryReserveUpdateHourly: tuple[_ReserveQuantityHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSecondaryReserveUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRSecondaryReserveUpdateHourly', _ReserveQuantityHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        DSRSecondaryReserveUpdateHourly_: list[_ReserveQuantityHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_DSRSecondaryReserveUpdateHourly = ReserveQuantityHourly.read
        for child in element[:]:
            DSRSecondaryReserveUpdateHourly_.append(read_DSRSecondaryReserveUpdateHourly(child))
        return cls(location=location_, day=day_, DSRSecondaryReserveUpdateHourly=tuple(DSRSecondaryReserveUpdateHourly_))


_DSRSecondaryReserveUpdate = DSRSecondaryReserveUpdate


class IFPOfferSegment(RequestRecord[Literal['MW', 'price'], Literal['MW', 'price']], frozen=True, kw_only=True):
    MW: Decimal = Decimal('0')
    price: Decimal = Decimal('0')

    shape: ClassVar[Shape] = Shape(
        'IFPOfferSegmentType',
        attributes=(
            Declaration('MW', simple_types.MWType),
            Declaration('price', simple_types.PriceType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        MW_: Decimal = Decimal('0')
        price_: Decimal = Decimal('0')
        for name, text in element.items():
            if name == 'MW':
                MW_ = _DECIMALS(text)
            elif name == 'price':
                price_ = _DECIMALS(text)
        return cls(MW=MW_, price=price_)


_IFPOfferSegment = IFPOfferSegment


class IFPUnitOffer(RequestRecord[Literal['location', 'day', 'slope', 'OfferSegment'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    slope: bool | None = None
    OfferSegment: tuple[_IFPOfferSegment, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'IFPUnitOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('slope', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('OfferSegment', _IFPOfferSegment.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        slope_: bool | None = None
        OfferSegment_: list[_IFPOfferSegment] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
            elif name == 'slope':
                slope_ = _BOOLEANS(text)
        read_OfferSegment = IFPOfferSegment.read
        for child in element[:]:
            OfferSegment_.append(read_OfferSegment(child))
        return cls(location=location_, day=day_, slope=slope_, OfferSegment=tuple(OfferSegment_))


_IFPUnitOffer = IFPUnitOffer


class IFPHourly(RequestRecord[Literal['hour', 'isDuplicateHour', 'MW'], Literal['MW']], frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MW: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'IFPHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MW', simple_types.MWType),
        ),
        key=('hour', 'isDuplicateHour'),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        MW_: Decimal | None = None
        if len(texts := element.values()) == 1:
            hour_ = _HOURS(texts[0])
        else:
            for name, text in element.items():
                if name == 'hour':
                    hour_ = _HOURS(text)
                elif name == 'isDuplicateHour':
                    isDuplicateHour_ = _BOOLEANS(text)
        for child in element[:]:
            MW_ = _DECIMALS(child.text or '')
        return cls(hour=hour_, isDuplicateHour=isDuplicateHour_, MW=MW_)

    @classmethod
    def supersede(cls, pairs: Iterable[tuple[Self, Self | None]]) -> bool:
        for sent, stored in pairs:
            if not ((sent.MW is not None) and (stored is None or stored.hour == sent.hour and stored.isDuplicateHour == sent.isDuplicateHour and (sent.MW is not None or stored.MW is None))):
                return False
        return True


_IFPHourly = IFPHourly


class IFPUnitUpdate(RequestRecord[Literal['location', 'day', 'IFPUnitUpdateHourly'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    IFPUnitUpdateHourly: tuple[_IFPHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'IFPUnitUpdateType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('IFPUnitUpdateHourly', _IFPHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        IFPUnitUpdateHourly_: list[_IFPHourly] = []
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_IFPUnitUpdateHourly = IFPHourly.read
        for child in element[:]:
            IFPUnitUpdateHourly_.append(read_IFPUnitUpdateHourly(child))
        return cls(location=location_, day=day_, IFPUnitUpdateHourly=tuple(IFPUnitUpdateHourly_))


_IFPUnitUpdate = IFPUnitUpdate


class IFPAreaForecast(RequestRecord[Literal['areaName', 'day', 'IFPAreaForecastHourly'], Never], frozen=True, kw_only=True):
    areaName: str
    day: date
    IFPAreaForecastHourly: tuple[_IFPHourly, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'IFPAreaForecastType',
        attributes=(
            Declaration('areaName', simple_types.UnitAreaNameType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('IFPAreaForecastHourly', _IFPHourly.shape, repeated=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        IFPAreaForecastHourly_: list[_IFPHourly] = []
        for name, text in element.items():
            if name == 'areaName':
                areaName_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        read_IFPAreaForecastHourly = IFPHourly.read
        for child in element[:]:
            IFPAreaForecastHourly_.append(read_IFPAreaForecastHourly(child))
        return cls(areaName=areaName_, day=day_, IFPAreaForecastHourly=tuple(IFPAreaForecastHourly_))


_IFPAreaForecast = IFPAreaForecast


class SubmitRequest(RequestRecord[Literal['DemandBid', 'VirtualBid', 'Portfolios', 'UpToTransaction', 'PseudoTieTransaction', 'PRDHourlyDaily', 'PRDResponseCurve', 'DistributionFactors', 'DSRSchedules', 'DSRScheduleOffer', 'DSRScheduleDetail', 'DSRScheduleSelection', 'DSRScheduleOfferUpdate', 'UnitSchedules', 'ScheduleOffer', 'ScheduleDetail', 'ScheduleSelection', 'ScheduleOfferUpdate', 'ScheduleDetailUpdate', 'ScheduleAvailabilityUpdate', 'ScheduleRestriction', 'ScheduleSwitch', 'ScheduleGasNomination', 'FuelPriceExceptionsUpdate', 'UnitDetail', 'UnitUpdate', 'DSRDetail', 'DSRUpdate', 'StorageUpdate', 'UnitRampRates', 'UnitLimitationsUpdate', 'UnitLimitationsDelete', 'ExceptionParameterLimits', 'WeatherForecast', 'RegulationOffer', 'RegulationUpdate', 'RegulationAvailabilityUpdate', 'DSRRegulationOffer', 'DSRRegulationUpdate', 'DSRRegulationAvailabilityUpdate', 'SynchronizedReserveOffer', 'SynchronizedReserveUpdate', 'NonSynchronizedReserveOffer', 'NonSynchronizedReserveUpdate', 'SecondaryReserveOffer', 'SecondaryReserveUpdate', 'DSRSynchronizedReserveOffer', 'DSRSynchronizedReserveUpdate', 'DSRSecondaryReserveOffer', 'DSRSecondaryReserveUpdate', 'IFPUnitOffer', 'IFPUnitUpdate', 'IFPAreaForecast'], Never], frozen=True, kw_only=True):
    DemandBid: tuple[_DemandBid, ...] = ()
    VirtualBid: tuple[_VirtualBid, ...] = ()
    Portfolios: tuple[_PortfolioActions, ...] = ()
    UpToTransaction: tuple[_UpToTransaction, ...] = ()
    PseudoTieTransaction: tuple[_PseudoTieTransaction, ...] = ()
    PRDHourlyDaily: tuple[_PRDHourlyDaily, ...] = ()
    PRDResponseCurve: tuple[_PRDResponseCurve, ...] = ()
    DistributionFactors: tuple[_DistributionFactors, ...] = ()
    DSRSchedules: tuple[_DSRSchedules, ...] = ()
    DSRScheduleOffer: tuple[_DSRScheduleOffer, ...] = ()
    DSRScheduleDetail: tuple[_DSRScheduleDetail, ...] = ()
    DSRScheduleSelection: tuple[_DSRScheduleSelection, ...] = ()
    DSRScheduleOfferUpdate: tuple[_DSRScheduleOfferUpdate, ...] = ()
    UnitSchedules: tuple[_UnitSchedules, ...] = ()
    ScheduleOffer: tuple[_ScheduleOffer, ...] = ()
    ScheduleDetail: tuple[_ScheduleDetail, ...] = ()
    ScheduleSelection: tuple[_ScheduleSelection, ...] = ()
    ScheduleOfferUpdate: tuple[_ScheduleOfferUpdate, ...] = ()
    ScheduleDetailUpdate: tuple[_ScheduleDetailUpdate, ...] = ()
    ScheduleAvailabilityUpdate: tuple[_ScheduleAvailabilityUpdate, ...] = ()
    ScheduleRestriction: tuple[_ScheduleRestriction, ...] = ()
    ScheduleSwitch: tuple[_ScheduleSwitch, ...] = ()
    ScheduleGasNomination: tuple[_ScheduleGasNomination, ...] = ()
    FuelPriceExceptionsUpdate: tuple[_FuelPriceExceptionsUpdate, ...] = ()
    UnitDetail: tuple[_UnitDetail, ...] = ()
    UnitUpdate: tuple[_UnitUpdate, ...] = ()
    DSRDetail: tuple[_DSRDetail, ...] = ()
    DSRUpdate: tuple[_DSRUpdate, ...] = ()
    StorageUpdate: tuple[_StorageUpdate, ...] = ()
    UnitRampRates: tuple[_UnitRampRates, ...] = ()
    UnitLimitationsUpdate: tuple[_UnitLimitations, ...] = ()
    UnitLimitationsDelete: tuple[_UnitLimitationsDelete, ...] = ()
    ExceptionParameterLimits: tuple[_ExceptionParameterLimits, ...] = ()
    WeatherForecast: tuple[_WeatherForecast, ...] = ()
    RegulationOffer: tuple[_RegulationOffer, ...] = ()
    RegulationUpdate: tuple[_RegulationUpdate, ...] = ()
    RegulationAvailabilityUpdate: tuple[_RegulationAvailabilityUpdate, ...] = ()
    DSRRegulationOffer: tuple[_DSRRegulationOffer, ...] = ()
    DSRRegulationUpdate: tuple[_DSRRegulationUpdate, ...] = ()
    DSRRegulationAvailabilityUpdate: tuple[_DSRRegulationAvailabilityUpdate, ...] = ()
    SynchronizedReserveOffer: tuple[_SynchronizedReserveOffer, ...] = ()
    SynchronizedReserveUpdate: tuple[_SynchronizedReserveUpdate, ...] = ()
    NonSynchronizedReserveOffer: tuple[_ReserveQuantityOffer, ...] = ()
    NonSynchronizedReserveUpdate: tuple[_NonSynchronizedReserveUpdate, ...] = ()
    SecondaryReserveOffer: tuple[_ReserveQuantityOffer, ...] = ()
    SecondaryReserveUpdate: tuple[_SecondaryReserveUpdate, ...] = ()
    DSRSynchronizedReserveOffer: tuple[_DSRSynchronizedReserveOffer, ...] = ()
    DSRSynchronizedReserveUpdate: tuple[_DSRSynchronizedReserveUpdate, ...] = ()
    DSRSecondaryReserveOffer: tuple[_DSRSecondaryReserveOffer, ...] = ()
    DSRSecondaryReserveUpdate: tuple[_DSRSecondaryReserveUpdate, ...] = ()
    IFPUnitOffer: tuple[_IFPUnitOffer, ...] = ()
    IFPUnitUpdate: tuple[_IFPUnitUpdate, ...] = ()
    IFPAreaForecast: tuple[_IFPAreaForecast, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'SubmitRequest',
        elements=(
            Declaration('DemandBid', _DemandBid.shape, repeated=True, in_choice=True),
            Declaration('VirtualBid', _VirtualBid.shape, repeated=True, in_choice=True),
            Declaration('Portfolios', _PortfolioActions.shape, repeated=True, in_choice=True),
            Declaration('UpToTransaction', _UpToTransaction.shape, repeated=True, in_choice=True),
            Declaration('PseudoTieTransaction', _PseudoTieTransaction.shape, repeated=True, in_choice=True),
            Declaration('PRDHourlyDaily', _PRDHourlyDaily.shape, repeated=True, in_choice=True),
            Declaration('PRDResponseCurve', _PRDResponseCurve.shape, repeated=True, in_choice=True),
            Declaration('DistributionFactors', _DistributionFactors.shape, repeated=True, in_choice=True),
            Declaration('DSRSchedules', _DSRSchedules.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleOffer', _DSRScheduleOffer.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleDetail', _DSRScheduleDetail.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleSelection', _DSRScheduleSelection.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleOfferUpdate', _DSRScheduleOfferUpdate.shape, repeated=True, in_choice=True),
            Declaration('UnitSchedules', _UnitSchedules.shape, repeated=True, in_choice=True),
            Declaration('ScheduleOffer', _ScheduleOffer.shape, repeated=True, in_choice=True),
            Declaration('ScheduleDetail', _ScheduleDetail.shape, repeated=True, in_choice=True),
            Declaration('ScheduleSelection', _ScheduleSelection.shape, repeated=True, in_choice=True),
            Declaration('ScheduleOfferUpdate', _ScheduleOfferUpdate.shape, repeated=True, in_choice=True),
            Declaration('ScheduleDetailUpdate', _ScheduleDetailUpdate.shape, repeated=True, in_choice=True),
            Declaration('ScheduleAvailabilityUpdate', _ScheduleAvailabilityUpdate.shape, repeated=True, in_choice=True),
            Declaration('ScheduleRestriction', _ScheduleRestriction.shape, repeated=True, in_choice=True),
            Declaration('ScheduleSwitch', _ScheduleSwitch.shape, repeated=True, in_choice=True),
            Declaration('ScheduleGasNomination', _ScheduleGasNomination.shape, repeated=True, in_choice=True),
            Declaration('FuelPriceExceptionsUpdate', _FuelPriceExceptionsUpdate.shape, repeated=True, in_choice=True),
            Declaration('UnitDetail', _UnitDetail.shape, repeated=True, in_choice=True),
            Declaration('UnitUpdate', _UnitUpdate.shape, repeated=True, in_choice=True),
            Declaration('DSRDetail', _DSRDetail.shape, repeated=True, in_choice=True),
            Declaration('DSRUpdate', _DSRUpdate.shape, repeated=True, in_choice=True),
            Declaration('StorageUpdate', _StorageUpdate.shape, repeated=True, in_choice=True),
            Declaration('UnitRampRates', _UnitRampRates.shape, repeated=True, in_choice=True),
            Declaration('UnitLimitationsUpdate', _UnitLimitations.shape, repeated=True, in_choice=True),
            Declaration('UnitLimitationsDelete', _UnitLimitationsDelete.shape, repeated=True, in_choice=True),
            Declaration('ExceptionParameterLimits', _ExceptionParameterLimits.shape, repeated=True, in_choice=True),
            Declaration('WeatherForecast', _WeatherForecast.shape, repeated=True, in_choice=True),
            Declaration('RegulationOffer', _RegulationOffer.shape, repeated=True, in_choice=True),
            Declaration('RegulationUpdate', _RegulationUpdate.shape, repeated=True, in_choice=True),
            Declaration('RegulationAvailabilityUpdate', _RegulationAvailabilityUpdate.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationOffer', _DSRRegulationOffer.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationUpdate', _DSRRegulationUpdate.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationAvailabilityUpdate', _DSRRegulationAvailabilityUpdate.shape, repeated=True, in_choice=True),
            Declaration('SynchronizedReserveOffer', _SynchronizedReserveOffer.shape, repeated=True, in_choice=True),
            Declaration('SynchronizedReserveUpdate', _SynchronizedReserveUpdate.shape, repeated=True, in_choice=True),
            Declaration('NonSynchronizedReserveOffer', _ReserveQuantityOffer.shape, repeated=True, in_choice=True),
            Declaration('NonSynchronizedReserveUpdate', _NonSynchronizedReserveUpdate.shape, repeated=True, in_choice=True),
            Declaration('SecondaryReserveOffer', _ReserveQuantityOffer.shape, repeated=True, in_choice=True),
            Declaration('SecondaryReserveUpdate', _SecondaryReserveUpdate.shape, repeated=True, in_choice=True),
            Declaration('DSRSynchronizedReserveOffer', _DSRSynchronizedReserveOffer.shape, repeated=True, in_choice=True),
            Declaration('DSRSynchronizedReserveUpdate', _DSRSynchronizedReserveUpdate.shape, repeated=True, in_choice=True),
            Declaration('DSRSecondaryReserveOffer', _DSRSecondaryReserveOffer.shape, repeated=True, in_choice=True),
            Declaration('DSRSecondaryReserveUpdate', _DSRSecondaryReserveUpdate.shape, repeated=True, in_choice=True),
            Declaration('IFPUnitOffer', _IFPUnitOffer.shape, repeated=True, in_choice=True),
            Declaration('IFPUnitUpdate', _IFPUnitUpdate.shape, repeated=True, in_choice=True),
            Declaration('IFPAreaForecast', _IFPAreaForecast.shape, repeated=True, in_choice=True),
        ),
    )


_SubmitRequest = SubmitRequest


class Empty(RequestRecord[Never, Never], frozen=True, kw_only=True):

    shape: ClassVar[Shape] = Shape(
        'EmptyType',
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        return cls()


_Empty = Empty


class LocationDayQuery(RequestRecord[Literal['day', 'All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'LocationDayQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_LocationDayQuery = LocationDayQuery


class QueryDemandBid(LocationDayQuery, frozen=True):
    pass


class QueryVirtualBid(LocationDayQuery, frozen=True):
    pass


class PortfolioQuery(RequestRecord[Literal['All', 'PortfolioName'], Never], frozen=True, kw_only=True):
    All: _Empty | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'PortfolioQueryType',
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        PortfolioName_: str | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(All=All_, PortfolioName=PortfolioName_)


_PortfolioQuery = PortfolioQuery


class QueryPortfolios(PortfolioQuery, frozen=True):
    pass


class QueryBidNodes(Empty, frozen=True):
    pass


class DayQuery(RequestRecord[Literal['day'], Never], frozen=True, kw_only=True):
    day: date

    shape: ClassVar[Shape] = Shape(
        'DayQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        return cls(day=day_)


_DayQuery = DayQuery


class QueryNodeList(DayQuery, frozen=True):
    pass


class UpToQuery(RequestRecord[Literal['day', 'TransactionID', 'SourceLocation', 'SinkLocation'], Literal['TransactionID']], frozen=True, kw_only=True):
    day: date
    TransactionID: Decimal | None = None
    SourceLocation: str | None = None
    SinkLocation: str | None = None

    shape: ClassVar[Shape] = Shape(
        'UpToQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('TransactionID', simple_types.UpToTransactionIdType),
            Declaration('SourceLocation', simple_types.LocationType),
            Declaration('SinkLocation', simple_types.LocationType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        TransactionID_: Decimal | None = None
        SourceLocation_: str | None = None
        SinkLocation_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}TransactionID':
                TransactionID_ = _DECIMALS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SourceLocation':
                SourceLocation_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SinkLocation':
                SinkLocation_ = _TOKENS(child.text or '')
        return cls(day=day_, TransactionID=TransactionID_, SourceLocation=SourceLocation_, SinkLocation=SinkLocation_)


_UpToQuery = UpToQuery


class QueryUpToTransactions(UpToQuery, frozen=True):
    pass


class QueryNewUpToTransactionID(Empty, frozen=True):
    pass


class PseudoTieBidQuery(RequestRecord[Literal['day', 'All', 'SourceLocationName', 'SinkLocationName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    SourceLocationName: str | None = None
    SinkLocationName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'PseudoTieBidQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('SourceLocationName', simple_types.LocationType, in_choice=True),
            Declaration('SinkLocationName', simple_types.LocationType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        SourceLocationName_: str | None = None
        SinkLocationName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}SourceLocationName':
                SourceLocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SinkLocationName':
                SinkLocationName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, SourceLocationName=SourceLocationName_, SinkLocationName=SinkLocationName_)


_PseudoTieBidQuery = PseudoTieBidQuery


class QueryPseudoTieTransactions(PseudoTieBidQuery, frozen=True):
    pass


class QueryPRDHourly(LocationDayQuery, frozen=True):
    pass


class QueryPRDResponseCurve(LocationDayQuery, frozen=True):
    pass


class QueryDistributionFactors(LocationDayQuery, frozen=True):
    pass


class DemandBidCapQuery(RequestRecord[Literal['day', 'All', 'LocationName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    LocationName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'DemandBidCapQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, LocationName=LocationName_)


_DemandBidCapQuery = DemandBidCapQuery


class QueryDemandBidCap(DemandBidCapQuery, frozen=True):
    pass


class ScheduleOwnerQuery(RequestRecord[Literal['day', 'All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    day: date | None = None
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'ScheduleOwnerQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        day_: date | None = None
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        for name, text in element.items():
            if name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_ScheduleOwnerQuery = ScheduleOwnerQuery


class QueryDSRSchedules(ScheduleOwnerQuery, frozen=True):
    pass


class ScheduleQuery(RequestRecord[Literal['location', 'schedule', 'day'], Never], frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date

    shape: ClassVar[Shape] = Shape(
        'ScheduleQueryType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
            elif name == 'day':
                day_ = _DATES(text)
        return cls(location=location_, schedule=schedule_, day=day_)


_ScheduleQuery = ScheduleQuery


class QueryDSRScheduleOffer(ScheduleQuery, frozen=True):
    pass


class QueryDSRScheduleDetail(ScheduleQuery, frozen=True):
    pass


class QueryDSRScheduleSelection(ScheduleQuery, frozen=True):
    pass


class QueryDSRScheduleOfferUpdate(ScheduleQuery, frozen=True):
    pass


class AllSchedulesQuery(RequestRecord[Literal['day', 'available', 'All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    day: date
    available: bool = False
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'AllSchedulesQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('available', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        available_: bool = False
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
                elif name == 'available':
                    available_ = _BOOLEANS(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(day=day_, available=available_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_AllSchedulesQuery = AllSchedulesQuery


class QueryAllDSRScheduleDetail(AllSchedulesQuery, frozen=True):
    pass


class QueryAllDSRScheduleSelection(AllSchedulesQuery, frozen=True):
    pass


class QueryUnitSchedules(ScheduleOwnerQuery, frozen=True):
    pass


class QueryScheduleOffer(ScheduleQuery, frozen=True):
    pass


class QueryAllScheduleOffer(AllSchedulesQuery, frozen=True):
    pass


class QueryScheduleDetail(ScheduleQuery, frozen=True):
    pass


class QueryAllScheduleDetail(AllSchedulesQuery, frozen=True):
    pass


class QueryScheduleSelection(ScheduleQuery, frozen=True):
    pass


class QueryAllScheduleSelection(AllSchedulesQuery, frozen=True):
    pass


class QueryScheduleUpdate(ScheduleQuery, frozen=True):
    pass


class QueryAllScheduleUpdate(AllSchedulesQuery, frozen=True):
    pass


class QueryScheduleDetailUpdate(ScheduleQuery, frozen=True):
    pass


class QueryAllScheduleDetailUpdate(AllSchedulesQuery, frozen=True):
    pass


class QueryScheduleAvailabilityUpdate(ScheduleQuery, frozen=True):
    pass


class QueryAllScheduleAvailabilityUpdate(AllSchedulesQuery, frozen=True):
    pass


class AnyScheduleQuery(RequestRecord[Literal['location', 'day', 'schedule'], Never], frozen=True, kw_only=True):
    location: str
    day: date
    schedule: int | None = None

    shape: ClassVar[Shape] = Shape(
        'AnyScheduleQueryType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('schedule', simple_types.ScheduleType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        schedule_: int | None = None
        for name, text in element.items():
            if name == 'location':
                location_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
            elif name == 'schedule':
                schedule_ = _SCHEDULES(text)
        return cls(location=location_, day=day_, schedule=schedule_)


_AnyScheduleQuery = AnyScheduleQuery


class QueryScheduleRestriction(AnyScheduleQuery, frozen=True):
    pass


class QueryAllScheduleRestriction(AllSchedulesQuery, frozen=True):
    pass


class QueryScheduleSwitch(LocationDayQuery, frozen=True):
    pass


class QueryScheduleGasNomination(AnyScheduleQuery, frozen=True):
    pass


class QueryFuelPriceExceptions(LocationDayQuery, frozen=True):
    pass


class QueryScheduleDefinitions(Empty, frozen=True):
    pass


class QueryFuelTypes(Empty, frozen=True):
    pass


class QueryScheduleOfferPriceCaps(ScheduleOwnerQuery, frozen=True):
    pass


class QueryUnitDetail(LocationDayQuery, frozen=True):
    pass


class QueryUnitUpdate(LocationDayQuery, frozen=True):
    pass


class QueryDSRDetail(LocationDayQuery, frozen=True):
    pass


class QueryDSRUpdate(LocationDayQuery, frozen=True):
    pass


class QueryStorageUpdate(LocationDayQuery, frozen=True):
    pass


class UnitOrAllDayQuery(RequestRecord[Literal['day', 'All', 'LocationName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    LocationName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitOrAllDayQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, LocationName=LocationName_)


_UnitOrAllDayQuery = UnitOrAllDayQuery


class QueryUnitRampRates(UnitOrAllDayQuery, frozen=True):
    pass


class QueryUnitLimitations(RequestRecord[Literal['startDay', 'endDay', 'All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    startDay: date
    endDay: date
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'QueryUnitLimitationsType',
        attributes=(
            Declaration('startDay', simple_types.xs_date, required=True),
            Declaration('endDay', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        for name, text in element.items():
            if name == 'startDay':
                startDay_ = _DATES(text)
            elif name == 'endDay':
                endDay_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(startDay=startDay_, endDay=endDay_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_QueryUnitLimitations = QueryUnitLimitations


class QueryExceptionParameterLimits(RequestRecord[Literal['All', 'LocationName', 'PortfolioName', 'StartDate', 'EndDate', 'Status', 'RequestType'], Never], frozen=True, kw_only=True):
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None
    StartDate: date
    EndDate: date
    Status: str
    RequestType: str

    shape: ClassVar[Shape] = Shape(
        'QueryExceptionParameterLimitsType',
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
            Declaration('StartDate', simple_types.xs_date, required=True),
            Declaration('EndDate', simple_types.xs_date, required=True),
            Declaration('Status', simple_types.ParameterExceptionFilterType, required=True),
            Declaration('RequestType', simple_types.ParameterExceptionRequestType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}StartDate':
                StartDate_ = _DATES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}EndDate':
                EndDate_ = _DATES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Status':
                Status_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}RequestType':
                RequestType_ = _TOKENS(child.text or '')
        return cls(All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_, StartDate=StartDate_, EndDate=EndDate_, Status=Status_, RequestType=RequestType_)


_QueryExceptionParameterLimits = QueryExceptionParameterLimits


class QueryUnitParameterLimit(LocationDayQuery, frozen=True):
    pass


class QueryWeatherForecast(RequestRecord[Literal['day', 'WeatherPointName'], Never], frozen=True, kw_only=True):
    day: date
    WeatherPointName: str

    shape: ClassVar[Shape] = Shape(
        'QueryWeatherForecastType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('WeatherPointName', simple_types.LocationType, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            WeatherPointName_ = _TOKENS(child.text or '')
        return cls(day=day_, WeatherPointName=WeatherPointName_)


_QueryWeatherForecast = QueryWeatherForecast


class QueryRegulationOffer(LocationDayQuery, frozen=True):
    pass


class QueryRegulationUpdate(LocationDayQuery, frozen=True):
    pass


class QueryRegulationAvailabilityUpdate(LocationDayQuery, frozen=True):
    pass


class QueryDSRRegulationOffer(LocationDayQuery, frozen=True):
    pass


class QueryDSRRegulationUpdate(LocationDayQuery, frozen=True):
    pass


class QueryDSRRegulationAvailabilityUpdate(LocationDayQuery, frozen=True):
    pass


class QuerySynchronizedReserveOffer(LocationDayQuery, frozen=True):
    pass


class QuerySynchronizedReserveUpdate(LocationDayQuery, frozen=True):
    pass


class QueryNonSynchronizedReserveOffer(LocationDayQuery, frozen=True):
    pass


class QueryNonSynchronizedReserveUpdate(LocationDayQuery, frozen=True):
    pass


class QuerySecondaryReserveOffer(LocationDayQuery, frozen=True):
    pass


class QuerySecondaryReserveUpdate(LocationDayQuery, frozen=True):
    pass


class QueryDSRSynchronizedReserveOffer(LocationDayQuery, frozen=True):
    pass


class QueryDSRSynchronizedReserveUpdate(LocationDayQuery, frozen=True):
    pass


class QueryDSRSecondaryReserveOffer(LocationDayQuery, frozen=True):
    pass


class QueryDSRSecondaryReserveUpdate(LocationDayQuery, frozen=True):
    pass


class QueryIFPUnitOffer(UnitOrAllDayQuery, frozen=True):
    pass


class QueryIFPUnitUpdate(UnitOrAllDayQuery, frozen=True):
    pass


class QueryIFPAreaForecast(RequestRecord[Literal['day', 'All', 'AreaName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    AreaName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'QueryIFPAreaForecastType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('AreaName', simple_types.UnitAreaNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        AreaName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}AreaName':
                AreaName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, AreaName=AreaName_)


_QueryIFPAreaForecast = QueryIFPAreaForecast


class QueryBindingLimits(DayQuery, frozen=True):
    pass


class QueryDemandSummary(DayQuery, frozen=True):
    pass


class LocationQuery(RequestRecord[Literal['All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'LocationQueryType',
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_LocationQuery = LocationQuery


class QueryDispatchLambda(LocationQuery, frozen=True):
    pass


class QueryInterfaceLimits(DayQuery, frozen=True):
    pass


class MarketPricesQuery(RequestRecord[Literal['type', 'day', 'All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    type: str
    day: date
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'MarketPricesQueryType',
        attributes=(
            Declaration('type', simple_types.MarketPricesKindType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        for name, text in element.items():
            if name == 'type':
                type_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(type=type_, day=day_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_MarketPricesQuery = MarketPricesQuery


class QueryMarketPrices(MarketPricesQuery, frozen=True):
    pass


class MarketResultsQuery(RequestRecord[Literal['type', 'day', 'All', 'LocationName', 'PortfolioName'], Never], frozen=True, kw_only=True):
    type: str
    day: date
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'MarketResultsQueryType',
        attributes=(
            Declaration('type', simple_types.MarketResultsKindType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        for name, text in element.items():
            if name == 'type':
                type_ = _TOKENS(text)
            elif name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
        return cls(type=type_, day=day_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_)


_MarketResultsQuery = MarketResultsQuery


class QueryMarketResults(MarketResultsQuery, frozen=True):
    pass


class MessagesQuery(RequestRecord[Literal['ActiveDateTime', 'PriorityThreshold'], Never], frozen=True, kw_only=True):
    ActiveDateTime: datetime | None = None
    PriorityThreshold: int | None = None

    shape: ClassVar[Shape] = Shape(
        'MessagesQueryType',
        elements=(
            Declaration('ActiveDateTime', simple_types.xs_dateTime),
            Declaration('PriorityThreshold', simple_types.MessagePriorityType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        ActiveDateTime_: datetime | None = None
        PriorityThreshold_: int | None = None
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}ActiveDateTime':
                ActiveDateTime_ = _DATE_TIMES(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PriorityThreshold':
                PriorityThreshold_ = _INTEGERS(child.text or '')
        return cls(ActiveDateTime=ActiveDateTime_, PriorityThreshold=PriorityThreshold_)


_MessagesQuery = MessagesQuery


class QueryMessages(MessagesQuery, frozen=True):
    pass


class QueryNetTieSchedule(DayQuery, frozen=True):
    pass


class PseudoTieResultsQuery(RequestRecord[Literal['day', 'All', 'SourceLocationName', 'SinkLocationName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    SourceLocationName: str | None = None
    SinkLocationName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'PseudoTieResultsQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('SourceLocationName', simple_types.LocationType, in_choice=True),
            Declaration('SinkLocationName', simple_types.LocationType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        SourceLocationName_: str | None = None
        SinkLocationName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}SourceLocationName':
                SourceLocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}SinkLocationName':
                SinkLocationName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, SourceLocationName=SourceLocationName_, SinkLocationName=SinkLocationName_)


_PseudoTieResultsQuery = PseudoTieResultsQuery


class QueryPseudoTieTransactionResults(PseudoTieResultsQuery, frozen=True):
    pass


class QueryRASchedMW(DayQuery, frozen=True):
    pass


class UpToResultsQuery(RequestRecord[Literal['day', 'TransactionID'], Literal['TransactionID']], frozen=True, kw_only=True):
    day: date
    TransactionID: Decimal | None = None

    shape: ClassVar[Shape] = Shape(
        'UpToResultsQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('TransactionID', simple_types.UpToTransactionIdType),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        TransactionID_: Decimal | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
                elif name == 'TransactionID':
                    TransactionID_ = _DECIMALS(text)
        return cls(day=day_, TransactionID=TransactionID_)


_UpToResultsQuery = UpToResultsQuery


class QueryUpToTransactionResults(UpToResultsQuery, frozen=True):
    pass


class QueryDASchedMW(DayQuery, frozen=True):
    pass


class QueryRegulationResults(DayQuery, frozen=True):
    pass


class ReserveResultsQuery(RequestRecord[Literal['day', 'All', 'AreaName'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    AreaName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'ReserveResultsQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('AreaName', simple_types.ReportLabelType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        AreaName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}AreaName':
                AreaName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, AreaName=AreaName_)


_ReserveResultsQuery = ReserveResultsQuery


class QueryDASynchronizedReserveResults(ReserveResultsQuery, frozen=True):
    pass


class QueryRTSynchronizedReserveResults(ReserveResultsQuery, frozen=True):
    pass


class QueryDAPrimaryReserveResults(ReserveResultsQuery, frozen=True):
    pass


class QueryRTPrimaryReserveResults(ReserveResultsQuery, frozen=True):
    pass


class QueryDA30MinuteReserveResults(ReserveResultsQuery, frozen=True):
    pass


class QueryRT30MinuteReserveResults(ReserveResultsQuery, frozen=True):
    pass


class HourElement(RequestRecord[Literal['isDuplicateHour', 'value'], Never], frozen=True, kw_only=True):
    isDuplicateHour: bool = False
    value: int

    shape: ClassVar[Shape] = Shape(
        'HourElementType',
        attributes=(
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        text=simple_types.HourEndingType,
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        isDuplicateHour_: bool = False
        for name, text in element.items():
            if name == 'isDuplicateHour':
                isDuplicateHour_ = _BOOLEANS(text)
        value_ = _HOURS(element.text or '')
        return cls(isDuplicateHour=isDuplicateHour_, value=value_)


_HourElement = HourElement


class AncillaryAwardQuery(RequestRecord[Literal['day', 'All', 'LocationName', 'PortfolioName', 'Hour'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None
    Hour: _HourElement | None = None

    shape: ClassVar[Shape] = Shape(
        'AncillaryAwardQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
            Declaration('Hour', _HourElement.shape),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        Hour_: _HourElement | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}Hour':
                Hour_ = HourElement.read(child)
        return cls(day=day_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_, Hour=Hour_)


_AncillaryAwardQuery = AncillaryAwardQuery


class QueryRegulationAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDSRRegulationAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDASynchronizedReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryRTSynchronizedReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDANonSynchronizedReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDASecondaryReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryRTSecondaryReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDSRDASynchronizedReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDSRRTSynchronizedReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDSRDASecondaryReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryDSRRTSecondaryReserveAward(AncillaryAwardQuery, frozen=True):
    pass


class QueryRegulationBilaterals(DayQuery, frozen=True):
    pass


class QuerySynchronizedReserveBilaterals(DayQuery, frozen=True):
    pass


class QueryNonSynchronizedReserveBilaterals(DayQuery, frozen=True):
    pass


class QuerySecondaryReserveBilaterals(DayQuery, frozen=True):
    pass


class QueryWindForecast(LocationDayQuery, frozen=True):
    pass


class SolarForecastQuery(RequestRecord[Literal['day', 'All', 'LocationName', 'PortfolioName', 'DisclaimerAcceptance'], Never], frozen=True, kw_only=True):
    day: date
    All: _Empty | None = None
    LocationName: str | None = None
    PortfolioName: str | None = None
    DisclaimerAcceptance: str

    shape: ClassVar[Shape] = Shape(
        'SolarForecastQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
            Declaration('PortfolioName', simple_types.PortfolioNameType, in_choice=True),
            Declaration('DisclaimerAcceptance', simple_types.xs_token, required=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        All_: _Empty | None = None
        LocationName_: str | None = None
        PortfolioName_: str | None = None
        if len(texts := element.values()) == 1:
            day_ = _DATES(texts[0])
        else:
            for name, text in element.items():
                if name == 'day':
                    day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}PortfolioName':
                PortfolioName_ = _TOKENS(child.text or '')
            elif tag == '{http://emkt.pjm.com/emkt/xml}DisclaimerAcceptance':
                DisclaimerAcceptance_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, LocationName=LocationName_, PortfolioName=PortfolioName_, DisclaimerAcceptance=DisclaimerAcceptance_)


_SolarForecastQuery = SolarForecastQuery


class QuerySolarForecast(SolarForecastQuery, frozen=True):
    pass


class DSRRegistrationQuery(RequestRecord[Literal['day', 'All', 'LocationName'], Never], frozen=True, kw_only=True):
    day: date | None = None
    All: _Empty | None = None
    LocationName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRRegistrationQueryType',
        attributes=(
            Declaration('day', simple_types.xs_date),
        ),
        elements=(
            Declaration('All', _Empty.shape, in_choice=True),
            Declaration('LocationName', simple_types.LocationType, in_choice=True),
        ),
    )

    @classmethod
    def read(cls, element: Element) -> Self:
        day_: date | None = None
        All_: _Empty | None = None
        LocationName_: str | None = None
        for name, text in element.items():
            if name == 'day':
                day_ = _DATES(text)
        for child in element[:]:
            tag = child.tag
            if tag == '{http://emkt.pjm.com/emkt/xml}All':
                All_ = Empty.read(child)
            elif tag == '{http://emkt.pjm.com/emkt/xml}LocationName':
                LocationName_ = _TOKENS(child.text or '')
        return cls(day=day_, All=All_, LocationName=LocationName_)


_DSRRegistrationQuery = DSRRegistrationQuery


class QueryDSRRegistration(DSRRegistrationQuery, frozen=True):
    pass


class QueryActiveSubzone(DayQuery, frozen=True):
    pass


class QueryTPSScheduleSwitch(ScheduleOwnerQuery, frozen=True):
    pass


class QueryScheduleCompositeOffer(LocationDayQuery, frozen=True):
    pass


class QueryDSRScheduleCompositeOffer(LocationDayQuery, frozen=True):
    pass


class QueryRequest(RequestRecord[Literal['QueryDemandBid', 'QueryVirtualBid', 'QueryPortfolios', 'QueryBidNodes', 'QueryNodeList', 'QueryUpToTransactions', 'QueryNewUpToTransactionID', 'QueryPseudoTieTransactions', 'QueryPRDHourly', 'QueryPRDResponseCurve', 'QueryDistributionFactors', 'QueryDemandBidCap', 'QueryDSRSchedules', 'QueryDSRScheduleOffer', 'QueryDSRScheduleDetail', 'QueryDSRScheduleSelection', 'QueryDSRScheduleOfferUpdate', 'QueryAllDSRScheduleDetail', 'QueryAllDSRScheduleSelection', 'QueryUnitSchedules', 'QueryScheduleOffer', 'QueryAllScheduleOffer', 'QueryScheduleDetail', 'QueryAllScheduleDetail', 'QueryScheduleSelection', 'QueryAllScheduleSelection', 'QueryScheduleUpdate', 'QueryAllScheduleUpdate', 'QueryScheduleDetailUpdate', 'QueryAllScheduleDetailUpdate', 'QueryScheduleAvailabilityUpdate', 'QueryAllScheduleAvailabilityUpdate', 'QueryScheduleRestriction', 'QueryAllScheduleRestriction', 'QueryScheduleSwitch', 'QueryScheduleGasNomination', 'QueryFuelPriceExceptions', 'QueryScheduleDefinitions', 'QueryFuelTypes', 'QueryScheduleOfferPriceCaps', 'QueryUnitDetail', 'QueryUnitUpdate', 'QueryDSRDetail', 'QueryDSRUpdate', 'QueryStorageUpdate', 'QueryUnitRampRates', 'QueryUnitLimitations', 'QueryExceptionParameterLimits', 'QueryUnitParameterLimit', 'QueryWeatherForecast', 'QueryRegulationOffer', 'QueryRegulationUpdate', 'QueryRegulationAvailabilityUpdate', 'QueryDSRRegulationOffer', 'QueryDSRRegulationUpdate', 'QueryDSRRegulationAvailabilityUpdate', 'QuerySynchronizedReserveOffer', 'QuerySynchronizedReserveUpdate', 'QueryNonSynchronizedReserveOffer', 'QueryNonSynchronizedReserveUpdate', 'QuerySecondaryReserveOffer', 'QuerySecondaryReserveUpdate', 'QueryDSRSynchronizedReserveOffer', 'QueryDSRSynchronizedReserveUpdate', 'QueryDSRSecondaryReserveOffer', 'QueryDSRSecondaryReserveUpdate', 'QueryIFPUnitOffer', 'QueryIFPUnitUpdate', 'QueryIFPAreaForecast', 'QueryBindingLimits', 'QueryDemandSummary', 'QueryDispatchLambda', 'QueryInterfaceLimits', 'QueryMarketPrices', 'QueryMarketResults', 'QueryMessages', 'QueryNetTieSchedule', 'QueryPseudoTieTransactionResults', 'QueryRASchedMW', 'QueryUpToTransactionResults', 'QueryDASchedMW', 'QueryRegulationResults', 'QueryDASynchronizedReserveResults', 'QueryRTSynchronizedReserveResults', 'QueryDAPrimaryReserveResults', 'QueryRTPrimaryReserveResults', 'QueryDA30MinuteReserveResults', 'QueryRT30MinuteReserveResults', 'QueryRegulationAward', 'QueryDSRRegulationAward', 'QueryDASynchronizedReserveAward', 'QueryRTSynchronizedReserveAward', 'QueryDANonSynchronizedReserveAward', 'QueryDASecondaryReserveAward', 'QueryRTSecondaryReserveAward', 'QueryDSRDASynchronizedReserveAward', 'QueryDSRRTSynchronizedReserveAward', 'QueryDSRDASecondaryReserveAward', 'QueryDSRRTSecondaryReserveAward', 'QueryRegulationBilaterals', 'QuerySynchronizedReserveBilaterals', 'QueryNonSynchronizedReserveBilaterals', 'QuerySecondaryReserveBilaterals', 'QueryWindForecast', 'QuerySolarForecast', 'QueryDSRRegistration', 'QueryActiveSubzone', 'QueryTPSScheduleSwitch', 'QueryScheduleCompositeOffer', 'QueryDSRScheduleCompositeOffer'], Never], frozen=True, kw_only=True):
    QueryDemandBid: tuple[_LocationDayQuery, ...] = ()
    QueryVirtualBid: tuple[_LocationDayQuery, ...] = ()
    QueryPortfolios: tuple[_PortfolioQuery, ...] = ()
    QueryBidNodes: tuple[_Empty, ...] = ()
    QueryNodeList: tuple[_DayQuery, ...] = ()
    QueryUpToTransactions: tuple[_UpToQuery, ...] = ()
    QueryNewUpToTransactionID: tuple[_Empty, ...] = ()
    QueryPseudoTieTransactions: tuple[_PseudoTieBidQuery, ...] = ()
    QueryPRDHourly: tuple[_LocationDayQuery, ...] = ()
    QueryPRDResponseCurve: tuple[_LocationDayQuery, ...] = ()
    QueryDistributionFactors: tuple[_LocationDayQuery, ...] = ()
    QueryDemandBidCap: tuple[_DemandBidCapQuery, ...] = ()
    QueryDSRSchedules: tuple[_ScheduleOwnerQuery, ...] = ()
    QueryDSRScheduleOffer: tuple[_ScheduleQuery, ...] = ()
    QueryDSRScheduleDetail: tuple[_ScheduleQuery, ...] = ()
    QueryDSRScheduleSelection: tuple[_ScheduleQuery, ...] = ()
    QueryDSRScheduleOfferUpdate: tuple[_ScheduleQuery, ...] = ()
    QueryAllDSRScheduleDetail: tuple[_AllSchedulesQuery, ...] = ()
    QueryAllDSRScheduleSelection: tuple[_AllSchedulesQuery, ...] = ()
    QueryUnitSchedules: tuple[_ScheduleOwnerQuery, ...] = ()
    QueryScheduleOffer: tuple[_ScheduleQuery, ...] = ()
    QueryAllScheduleOffer: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleDetail: tuple[_ScheduleQuery, ...] = ()
    QueryAllScheduleDetail: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleSelection: tuple[_ScheduleQuery, ...] = ()
    QueryAllScheduleSelection: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleUpdate: tuple[_ScheduleQuery, ...] = ()
    QueryAllScheduleUpdate: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleDetailUpdate: tuple[_ScheduleQuery, ...] = ()
    QueryAllScheduleDetailUpdate: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleAvailabilityUpdate: tuple[_ScheduleQuery, ...] = ()
    QueryAllScheduleAvailabilityUpdate: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleRestriction: tuple[_AnyScheduleQuery, ...] = ()
    QueryAllScheduleRestriction: tuple[_AllSchedulesQuery, ...] = ()
    QueryScheduleSwitch: tuple[_LocationDayQuery, ...] = ()
    QueryScheduleGasNomination: tuple[_AnyScheduleQuery, ...] = ()
    QueryFuelPriceExceptions: tuple[_LocationDayQuery, ...] = ()
    QueryScheduleDefinitions: tuple[_Empty, ...] = ()
    QueryFuelTypes: tuple[_Empty, ...] = ()
    QueryScheduleOfferPriceCaps: tuple[_ScheduleOwnerQuery, ...] = ()
    QueryUnitDetail: tuple[_LocationDayQuery, ...] = ()
    QueryUnitUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryDSRDetail: tuple[_LocationDayQuery, ...] = ()
    QueryDSRUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryStorageUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryUnitRampRates: tuple[_UnitOrAllDayQuery, ...] = ()
    QueryUnitLimitations: tuple[_QueryUnitLimitations, ...] = ()
    QueryExceptionParameterLimits: tuple[_QueryExceptionParameterLimits, ...] = ()
    QueryUnitParameterLimit: tuple[_LocationDayQuery, ...] = ()
    QueryWeatherForecast: tuple[_QueryWeatherForecast, ...] = ()
    QueryRegulationOffer: tuple[_LocationDayQuery, ...] = ()
    QueryRegulationUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryRegulationAvailabilityUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryDSRRegulationOffer: tuple[_LocationDayQuery, ...] = ()
    QueryDSRRegulationUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryDSRRegulationAvailabilityUpdate: tuple[_LocationDayQuery, ...] = ()
    QuerySynchronizedReserveOffer: tuple[_LocationDayQuery, ...] = ()
    QuerySynchronizedReserveUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryNonSynchronizedReserveOffer: tuple[_LocationDayQuery, ...] = ()
    QueryNonSynchronizedReserveUpdate: tuple[_LocationDayQuery, ...] = ()
    QuerySecondaryReserveOffer: tuple[_LocationDayQuery, ...] = ()
    QuerySecondaryReserveUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryDSRSynchronizedReserveOffer: tuple[_LocationDayQuery, ...] = ()
    QueryDSRSynchronizedReserveUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryDSRSecondaryReserveOffer: tuple[_LocationDayQuery, ...] = ()
    QueryDSRSecondaryReserveUpdate: tuple[_LocationDayQuery, ...] = ()
    QueryIFPUnitOffer: tuple[_UnitOrAllDayQuery, ...] = ()
    QueryIFPUnitUpdate: tuple[_UnitOrAllDayQuery, ...] = ()
    QueryIFPAreaForecast: tuple[_QueryIFPAreaForecast, ...] = ()
    QueryBindingLimits: tuple[_DayQuery, ...] = ()
    QueryDemandSummary: tuple[_DayQuery, ...] = ()
    QueryDispatchLambda: tuple[_LocationQuery, ...] = ()
    QueryInterfaceLimits: tuple[_DayQuery, ...] = ()
    QueryMarketPrices: tuple[_MarketPricesQuery, ...] = ()
    QueryMarketResults: tuple[_MarketResultsQuery, ...] = ()
    QueryMessages: tuple[_MessagesQuery, ...] = ()
    QueryNetTieSchedule: tuple[_DayQuery, ...] = ()
    QueryPseudoTieTransactionResults: tuple[_PseudoTieResultsQuery, ...] = ()
    QueryRASchedMW: tuple[_DayQuery, ...] = ()
    QueryUpToTransactionResults: tuple[_UpToResultsQuery, ...] = ()
    QueryDASchedMW: tuple[_DayQuery, ...] = ()
    QueryRegulationResults: tuple[_DayQuery, ...] = ()
    QueryDASynchronizedReserveResults: tuple[_ReserveResultsQuery, ...] = ()
    QueryRTSynchronizedReserveResults: tuple[_ReserveResultsQuery, ...] = ()
    QueryDAPrimaryReserveResults: tuple[_ReserveResultsQuery, ...] = ()
    QueryRTPrimaryReserveResults: tuple[_ReserveResultsQuery, ...] = ()
    QueryDA30MinuteReserveResults: tuple[_ReserveResultsQuery, ...] = ()
    QueryRT30MinuteReserveResults: tuple[_ReserveResultsQuery, ...] = ()
    QueryRegulationAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDSRRegulationAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDASynchronizedReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryRTSynchronizedReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDANonSynchronizedReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDASecondaryReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryRTSecondaryReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDSRDASynchronizedReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDSRRTSynchronizedReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDSRDASecondaryReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryDSRRTSecondaryReserveAward: tuple[_AncillaryAwardQuery, ...] = ()
    QueryRegulationBilaterals: tuple[_DayQuery, ...] = ()
    QuerySynchronizedReserveBilaterals: tuple[_DayQuery, ...] = ()
    QueryNonSynchronizedReserveBilaterals: tuple[_DayQuery, ...] = ()
    QuerySecondaryReserveBilaterals: tuple[_DayQuery, ...] = ()
    QueryWindForecast: tuple[_LocationDayQuery, ...] = ()
    QuerySolarForecast: tuple[_SolarForecastQuery, ...] = ()
    QueryDSRRegistration: tuple[_DSRRegistrationQuery, ...] = ()
    QueryActiveSubzone: tuple[_DayQuery, ...] = ()
    QueryTPSScheduleSwitch: tuple[_ScheduleOwnerQuery, ...] = ()
    QueryScheduleCompositeOffer: tuple[_LocationDayQuery, ...] = ()
    QueryDSRScheduleCompositeOffer: tuple[_LocationDayQuery, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'QueryRequest',
        elements=(
            Declaration('QueryDemandBid', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryVirtualBid', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryPortfolios', _PortfolioQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryBidNodes', _Empty.shape, repeated=True, in_choice=True),
            Declaration('QueryNodeList', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUpToTransactions', _UpToQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryNewUpToTransactionID', _Empty.shape, repeated=True, in_choice=True),
            Declaration('QueryPseudoTieTransactions', _PseudoTieBidQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryPRDHourly', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryPRDResponseCurve', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDistributionFactors', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDemandBidCap', _DemandBidCapQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRSchedules', _ScheduleOwnerQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRScheduleOffer', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRScheduleDetail', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRScheduleSelection', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRScheduleOfferUpdate', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllDSRScheduleDetail', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllDSRScheduleSelection', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUnitSchedules', _ScheduleOwnerQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleOffer', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleOffer', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleDetail', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleDetail', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleSelection', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleSelection', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleUpdate', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleUpdate', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleDetailUpdate', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleDetailUpdate', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleAvailabilityUpdate', _ScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleAvailabilityUpdate', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleRestriction', _AnyScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryAllScheduleRestriction', _AllSchedulesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleSwitch', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleGasNomination', _AnyScheduleQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryFuelPriceExceptions', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleDefinitions', _Empty.shape, repeated=True, in_choice=True),
            Declaration('QueryFuelTypes', _Empty.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleOfferPriceCaps', _ScheduleOwnerQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUnitDetail', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUnitUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRDetail', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryStorageUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUnitRampRates', _UnitOrAllDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUnitLimitations', _QueryUnitLimitations.shape, repeated=True, in_choice=True),
            Declaration('QueryExceptionParameterLimits', _QueryExceptionParameterLimits.shape, repeated=True, in_choice=True),
            Declaration('QueryUnitParameterLimit', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryWeatherForecast', _QueryWeatherForecast.shape, repeated=True, in_choice=True),
            Declaration('QueryRegulationOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRegulationUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRegulationAvailabilityUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRegulationOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRegulationUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRegulationAvailabilityUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySynchronizedReserveOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySynchronizedReserveUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryNonSynchronizedReserveOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryNonSynchronizedReserveUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySecondaryReserveOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySecondaryReserveUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRSynchronizedReserveOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRSynchronizedReserveUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRSecondaryReserveOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRSecondaryReserveUpdate', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryIFPUnitOffer', _UnitOrAllDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryIFPUnitUpdate', _UnitOrAllDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryIFPAreaForecast', _QueryIFPAreaForecast.shape, repeated=True, in_choice=True),
            Declaration('QueryBindingLimits', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDemandSummary', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDispatchLambda', _LocationQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryInterfaceLimits', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryMarketPrices', _MarketPricesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryMarketResults', _MarketResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryMessages', _MessagesQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryNetTieSchedule', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryPseudoTieTransactionResults', _PseudoTieResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRASchedMW', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryUpToTransactionResults', _UpToResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDASchedMW', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRegulationResults', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDASynchronizedReserveResults', _ReserveResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRTSynchronizedReserveResults', _ReserveResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDAPrimaryReserveResults', _ReserveResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRTPrimaryReserveResults', _ReserveResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDA30MinuteReserveResults', _ReserveResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRT30MinuteReserveResults', _ReserveResultsQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRegulationAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRegulationAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDASynchronizedReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRTSynchronizedReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDANonSynchronizedReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDASecondaryReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRTSecondaryReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRDASynchronizedReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRTSynchronizedReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRDASecondaryReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRTSecondaryReserveAward', _AncillaryAwardQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryRegulationBilaterals', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySynchronizedReserveBilaterals', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryNonSynchronizedReserveBilaterals', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySecondaryReserveBilaterals', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryWindForecast', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QuerySolarForecast', _SolarForecastQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRRegistration', _DSRRegistrationQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryActiveSubzone', _DayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryTPSScheduleSwitch', _ScheduleOwnerQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryScheduleCompositeOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
            Declaration('QueryDSRScheduleCompositeOffer', _LocationDayQuery.shape, repeated=True, in_choice=True),
        ),
    )


_QueryRequest = QueryRequest


class QueryByTransaction(RequestRecord[Literal['TransactionID'], Never], frozen=True, kw_only=True):
    TransactionID: tuple[str, ...] = ()

    shape: ClassVar[Shape] = Shape(
        'QueryByTransaction',
        elements=(
            Declaration('TransactionID', simple_types.xs_token, required=True, repeated=True),
        ),
    )


_QueryByTransaction = QueryByTransaction
