"""What only replies hold.

Written by `make generate` from schemas/emkt. Edit the XSD, not this file.
"""

from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal
from typing import ClassVar, Literal, Never, Self

from isosim.services.emkt.generated import simple_types
from isosim.services.emkt.messages.record import Declaration, RequestRecord, Shape, XmlRecord
from isosim.services.emkt.generated import requests


class Success(XmlRecord, frozen=True, kw_only=True):
    TransactionID: str

    shape: ClassVar[Shape] = Shape(
        'SuccessType',
        elements=(
            Declaration('TransactionID', simple_types.xs_token, required=True),
        ),
    )


_Success = Success


class Error(XmlRecord, frozen=True, kw_only=True):
    Code: str | None = None
    Text: Iterable[str] = ()
    Line: str | None = None

    shape: ClassVar[Shape] = Shape(
        'ErrorType',
        elements=(
            Declaration('Code', simple_types.xs_string),
            Declaration('Text', simple_types.xs_string, required=True, repeated=True),
            Declaration('Line', simple_types.xs_string),
        ),
    )


_Error = Error


class SubmitResponse(XmlRecord, frozen=True, kw_only=True):
    Success: _Success | None = None
    Error: Iterable[_Error] = ()

    shape: ClassVar[Shape] = Shape(
        'SubmitResponse',
        elements=(
            Declaration('Success', _Success.shape, in_choice=True),
            Declaration('Error', _Error.shape, repeated=True, in_choice=True),
        ),
    )


_SubmitResponse = SubmitResponse


class DemandBidSet(XmlRecord, frozen=True, kw_only=True):
    DemandBid: Iterable[requests.DemandBid] = ()

    shape: ClassVar[Shape] = Shape(
        'DemandBidSetType',
        elements=(
            Declaration('DemandBid', requests.DemandBid.shape, repeated=True),
        ),
    )


_DemandBidSet = DemandBidSet


class VirtualBidSet(XmlRecord, frozen=True, kw_only=True):
    VirtualBid: Iterable[requests.VirtualBid] = ()

    shape: ClassVar[Shape] = Shape(
        'VirtualBidSetType',
        elements=(
            Declaration('VirtualBid', requests.VirtualBid.shape, repeated=True),
        ),
    )


_VirtualBidSet = VirtualBidSet


class Portfolio(XmlRecord, frozen=True, kw_only=True):
    name: str
    Location: Iterable[requests.PortfolioLocation] = ()

    shape: ClassVar[Shape] = Shape(
        'PortfolioType',
        attributes=(
            Declaration('name', simple_types.PortfolioNameType, required=True),
        ),
        elements=(
            Declaration('Location', requests.PortfolioLocation.shape, repeated=True),
        ),
    )


_Portfolio = Portfolio


class PortfolioList(XmlRecord, frozen=True, kw_only=True):
    Portfolio: Iterable[_Portfolio] = ()

    shape: ClassVar[Shape] = Shape(
        'PortfolioListType',
        elements=(
            Declaration('Portfolio', _Portfolio.shape, repeated=True),
        ),
    )


_PortfolioList = PortfolioList


class Portfolios(PortfolioList, frozen=True):
    pass


class BidNode(XmlRecord, frozen=True, kw_only=True):
    NodeName: str
    NodeType: str
    PnodeID: int
    CanSubmitFixed: bool
    CanSubmitPriceSensitive: bool
    CanSubmitIncrement: bool
    CanSubmitDecrement: bool

    shape: ClassVar[Shape] = Shape(
        'BidNodeType',
        elements=(
            Declaration('NodeName', simple_types.NodeNameType, required=True),
            Declaration('NodeType', simple_types.NodeKindType, required=True),
            Declaration('PnodeID', simple_types.PnodeIdType, required=True),
            Declaration('CanSubmitFixed', simple_types.xs_boolean, required=True),
            Declaration('CanSubmitPriceSensitive', simple_types.xs_boolean, required=True),
            Declaration('CanSubmitIncrement', simple_types.xs_boolean, required=True),
            Declaration('CanSubmitDecrement', simple_types.xs_boolean, required=True),
        ),
    )


_BidNode = BidNode


class BidNodes(XmlRecord, frozen=True, kw_only=True):
    BidNode: Iterable[_BidNode] = ()

    shape: ClassVar[Shape] = Shape(
        'BidNodesType',
        elements=(
            Declaration('BidNode', _BidNode.shape, repeated=True),
        ),
    )


_BidNodes = BidNodes


class ListedNode(XmlRecord, frozen=True, kw_only=True):
    NodeName: str
    NodeType: str
    PnodeID: int

    shape: ClassVar[Shape] = Shape(
        'ListedNodeType',
        elements=(
            Declaration('NodeName', simple_types.NodeNameType, required=True),
            Declaration('NodeType', simple_types.NodeKindType, required=True),
            Declaration('PnodeID', simple_types.PnodeIdType, required=True),
        ),
    )


_ListedNode = ListedNode


class NodeList(XmlRecord, frozen=True, kw_only=True):
    day: date
    Node: Iterable[_ListedNode] = ()

    shape: ClassVar[Shape] = Shape(
        'NodeListType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('Node', _ListedNode.shape, repeated=True),
        ),
    )


_NodeList = NodeList


class UpToTransactionSet(XmlRecord, frozen=True, kw_only=True):
    UpToTransaction: Iterable[requests.UpToTransaction] = ()

    shape: ClassVar[Shape] = Shape(
        'UpToTransactionSetType',
        elements=(
            Declaration('UpToTransaction', requests.UpToTransaction.shape, repeated=True),
        ),
    )


_UpToTransactionSet = UpToTransactionSet


class PseudoTieTransactionSet(XmlRecord, frozen=True, kw_only=True):
    PseudoTieTransaction: Iterable[requests.PseudoTieTransaction] = ()

    shape: ClassVar[Shape] = Shape(
        'PseudoTieTransactionSetType',
        elements=(
            Declaration('PseudoTieTransaction', requests.PseudoTieTransaction.shape, repeated=True),
        ),
    )


_PseudoTieTransactionSet = PseudoTieTransactionSet


class PRDHourlyDailySet(XmlRecord, frozen=True, kw_only=True):
    PRDHourlyDaily: Iterable[requests.PRDHourlyDaily] = ()

    shape: ClassVar[Shape] = Shape(
        'PRDHourlyDailySetType',
        elements=(
            Declaration('PRDHourlyDaily', requests.PRDHourlyDaily.shape, repeated=True),
        ),
    )


_PRDHourlyDailySet = PRDHourlyDailySet


class PRDResponseCurveSet(XmlRecord, frozen=True, kw_only=True):
    PRDResponseCurve: Iterable[requests.PRDResponseCurve] = ()

    shape: ClassVar[Shape] = Shape(
        'PRDResponseCurveSetType',
        elements=(
            Declaration('PRDResponseCurve', requests.PRDResponseCurve.shape, repeated=True),
        ),
    )


_PRDResponseCurveSet = PRDResponseCurveSet


class NewUpToTransactionID(XmlRecord, frozen=True, kw_only=True):
    UpToTransactionID: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'NewUpToTransactionIDType',
        elements=(
            Declaration('UpToTransactionID', simple_types.UpToTransactionIdType, required=True),
        ),
    )


_NewUpToTransactionID = NewUpToTransactionID


class DistributionFactors(requests.DistributionFactors, frozen=True):
    pass


class DemandBidCapSet(XmlRecord, frozen=True, kw_only=True):
    Location: str
    MWCap: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'DemandBidCapSetType',
        elements=(
            Declaration('Location', simple_types.LocationType, required=True),
            Declaration('MWCap', simple_types.MWType, required=True),
        ),
    )


_DemandBidCapSet = DemandBidCapSet


class DemandBidCap(XmlRecord, frozen=True, kw_only=True):
    Day: date
    DemandBidCapSet: Iterable[_DemandBidCapSet] = ()

    shape: ClassVar[Shape] = Shape(
        'DemandBidCapType',
        attributes=(
            Declaration('Day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DemandBidCapSet', _DemandBidCapSet.shape, repeated=True),
        ),
    )


_DemandBidCap = DemandBidCap


class DSRSchedulesSet(XmlRecord, frozen=True, kw_only=True):
    DSRSchedules: Iterable[requests.DSRSchedules] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSchedulesSetType',
        elements=(
            Declaration('DSRSchedules', requests.DSRSchedules.shape, repeated=True),
        ),
    )


_DSRSchedulesSet = DSRSchedulesSet


class DSRScheduleOfferSet(XmlRecord, frozen=True, kw_only=True):
    DSRScheduleOffer: Iterable[requests.DSRScheduleOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleOfferSetType',
        elements=(
            Declaration('DSRScheduleOffer', requests.DSRScheduleOffer.shape, repeated=True),
        ),
    )


_DSRScheduleOfferSet = DSRScheduleOfferSet


class DSRScheduleDetailSet(XmlRecord, frozen=True, kw_only=True):
    DSRScheduleDetail: Iterable[requests.DSRScheduleDetail] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleDetailSetType',
        elements=(
            Declaration('DSRScheduleDetail', requests.DSRScheduleDetail.shape, repeated=True),
        ),
    )


_DSRScheduleDetailSet = DSRScheduleDetailSet


class DSRScheduleSelectionSet(XmlRecord, frozen=True, kw_only=True):
    DSRScheduleSelection: Iterable[requests.DSRScheduleSelection] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleSelectionSetType',
        elements=(
            Declaration('DSRScheduleSelection', requests.DSRScheduleSelection.shape, repeated=True),
        ),
    )


_DSRScheduleSelectionSet = DSRScheduleSelectionSet


class DSRScheduleOfferUpdateSet(XmlRecord, frozen=True, kw_only=True):
    DSRScheduleOfferUpdate: Iterable[requests.DSRScheduleOfferUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleOfferUpdateSetType',
        elements=(
            Declaration('DSRScheduleOfferUpdate', requests.DSRScheduleOfferUpdate.shape, repeated=True),
        ),
    )


_DSRScheduleOfferUpdateSet = DSRScheduleOfferUpdateSet


class AllDSRScheduleDetailSet(DSRScheduleDetailSet, frozen=True):
    pass


class AllDSRScheduleSelectionSet(DSRScheduleSelectionSet, frozen=True):
    pass


class UnitSchedulesSet(XmlRecord, frozen=True, kw_only=True):
    UnitSchedules: Iterable[requests.UnitSchedules] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitSchedulesSetType',
        elements=(
            Declaration('UnitSchedules', requests.UnitSchedules.shape, repeated=True),
        ),
    )


_UnitSchedulesSet = UnitSchedulesSet


class ScheduleOfferSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleOffer: Iterable[requests.ScheduleOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferSetType',
        elements=(
            Declaration('ScheduleOffer', requests.ScheduleOffer.shape, repeated=True),
        ),
    )


_ScheduleOfferSet = ScheduleOfferSet


class AllScheduleOfferSet(ScheduleOfferSet, frozen=True):
    pass


class ScheduleDetailSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleDetail: Iterable[requests.ScheduleDetail] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleDetailSetType',
        elements=(
            Declaration('ScheduleDetail', requests.ScheduleDetail.shape, repeated=True),
        ),
    )


_ScheduleDetailSet = ScheduleDetailSet


class AllScheduleDetailSet(ScheduleDetailSet, frozen=True):
    pass


class ScheduleSelectionSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleSelection: Iterable[requests.ScheduleSelection] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleSelectionSetType',
        elements=(
            Declaration('ScheduleSelection', requests.ScheduleSelection.shape, repeated=True),
        ),
    )


_ScheduleSelectionSet = ScheduleSelectionSet


class AllScheduleSelectionSet(ScheduleSelectionSet, frozen=True):
    pass


class ScheduleOfferUpdateSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleOfferUpdate: Iterable[requests.ScheduleOfferUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferUpdateSetType',
        elements=(
            Declaration('ScheduleOfferUpdate', requests.ScheduleOfferUpdate.shape, repeated=True),
        ),
    )


_ScheduleOfferUpdateSet = ScheduleOfferUpdateSet


class AllScheduleOfferUpdateSet(ScheduleOfferUpdateSet, frozen=True):
    pass


class ScheduleDetailUpdateSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleDetailUpdate: Iterable[requests.ScheduleDetailUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleDetailUpdateSetType',
        elements=(
            Declaration('ScheduleDetailUpdate', requests.ScheduleDetailUpdate.shape, repeated=True),
        ),
    )


_ScheduleDetailUpdateSet = ScheduleDetailUpdateSet


class AllScheduleDetailUpdateSet(ScheduleDetailUpdateSet, frozen=True):
    pass


class ScheduleAvailabilityUpdateSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleAvailabilityUpdate: Iterable[requests.ScheduleAvailabilityUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleAvailabilityUpdateSetType',
        elements=(
            Declaration('ScheduleAvailabilityUpdate', requests.ScheduleAvailabilityUpdate.shape, repeated=True),
        ),
    )


_ScheduleAvailabilityUpdateSet = ScheduleAvailabilityUpdateSet


class AllScheduleAvailabilityUpdateSet(ScheduleAvailabilityUpdateSet, frozen=True):
    pass


class ScheduleRestrictionSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleRestriction: Iterable[requests.ScheduleRestriction] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleRestrictionSetType',
        elements=(
            Declaration('ScheduleRestriction', requests.ScheduleRestriction.shape, repeated=True),
        ),
    )


_ScheduleRestrictionSet = ScheduleRestrictionSet


class AllScheduleRestrictionSet(ScheduleRestrictionSet, frozen=True):
    pass


class ScheduleSwitchSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleSwitch: Iterable[requests.ScheduleSwitch] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleSwitchSetType',
        elements=(
            Declaration('ScheduleSwitch', requests.ScheduleSwitch.shape, repeated=True),
        ),
    )


_ScheduleSwitchSet = ScheduleSwitchSet


class ScheduleGasNominationSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleGasNomination: Iterable[requests.ScheduleGasNomination] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleGasNominationSetType',
        elements=(
            Declaration('ScheduleGasNomination', requests.ScheduleGasNomination.shape, repeated=True),
        ),
    )


_ScheduleGasNominationSet = ScheduleGasNominationSet


class FuelPriceExceptionsSet(XmlRecord, frozen=True, kw_only=True):
    FuelPriceExceptions: Iterable[requests.FuelPriceExceptionsUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'FuelPriceExceptionsSetType',
        elements=(
            Declaration('FuelPriceExceptions', requests.FuelPriceExceptionsUpdate.shape, repeated=True),
        ),
    )


_FuelPriceExceptionsSet = FuelPriceExceptionsSet


class ScheduleDefinition(XmlRecord, frozen=True, kw_only=True):
    Schedule: int
    Type: str
    LMPCapped: bool
    ParameterLimited: bool

    shape: ClassVar[Shape] = Shape(
        'ScheduleDefinitionType',
        elements=(
            Declaration('Schedule', simple_types.ScheduleType, required=True),
            Declaration('Type', simple_types.SchedulePricingType, required=True),
            Declaration('LMPCapped', simple_types.xs_boolean, required=True),
            Declaration('ParameterLimited', simple_types.xs_boolean, required=True),
        ),
    )


_ScheduleDefinition = ScheduleDefinition


class ScheduleDefinitions(XmlRecord, frozen=True, kw_only=True):
    ScheduleDefinition: Iterable[_ScheduleDefinition] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleDefinitionsType',
        elements=(
            Declaration('ScheduleDefinition', _ScheduleDefinition.shape, repeated=True),
        ),
    )


_ScheduleDefinitions = ScheduleDefinitions


class ListedFuel(XmlRecord, frozen=True, kw_only=True):
    primaryType: str
    subType: str

    shape: ClassVar[Shape] = Shape(
        'ListedFuelType',
        attributes=(
            Declaration('primaryType', simple_types.ScheduleFuelNameType, required=True),
            Declaration('subType', simple_types.ScheduleFuelNameType, required=True),
        ),
    )


_ListedFuel = ListedFuel


class FuelTypeSet(XmlRecord, frozen=True, kw_only=True):
    FuelType: Iterable[_ListedFuel] = ()

    shape: ClassVar[Shape] = Shape(
        'FuelTypeSetType',
        elements=(
            Declaration('FuelType', _ListedFuel.shape, repeated=True),
        ),
    )


_FuelTypeSet = FuelTypeSet


class ScheduleOfferPriceCapHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    PriceCap: Decimal | float
    ExceptionExists: bool

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferPriceCapHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('PriceCap', simple_types.PriceType, required=True),
            Declaration('ExceptionExists', simple_types.xs_boolean, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_ScheduleOfferPriceCapHourly = ScheduleOfferPriceCapHourly


class ScheduleOfferPriceCap(XmlRecord, frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    ScheduleOfferPriceCapHourly: Iterable[_ScheduleOfferPriceCapHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferPriceCapType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ScheduleOfferPriceCapHourly', _ScheduleOfferPriceCapHourly.shape, required=True, repeated=True),
        ),
    )


_ScheduleOfferPriceCap = ScheduleOfferPriceCap


class ScheduleOfferPriceCapSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleOfferPriceCap: Iterable[_ScheduleOfferPriceCap] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleOfferPriceCapSetType',
        elements=(
            Declaration('ScheduleOfferPriceCap', _ScheduleOfferPriceCap.shape, repeated=True),
        ),
    )


_ScheduleOfferPriceCapSet = ScheduleOfferPriceCapSet


class UnitDetailSet(XmlRecord, frozen=True, kw_only=True):
    UnitDetail: Iterable[requests.UnitDetail] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitDetailSetType',
        elements=(
            Declaration('UnitDetail', requests.UnitDetail.shape, repeated=True),
        ),
    )


_UnitDetailSet = UnitDetailSet


class UnitUpdateSet(XmlRecord, frozen=True, kw_only=True):
    UnitUpdate: Iterable[requests.UnitUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitUpdateSetType',
        elements=(
            Declaration('UnitUpdate', requests.UnitUpdate.shape, repeated=True),
        ),
    )


_UnitUpdateSet = UnitUpdateSet


class DSRDetailSet(XmlRecord, frozen=True, kw_only=True):
    DSRDetail: Iterable[requests.DSRDetail] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRDetailSetType',
        elements=(
            Declaration('DSRDetail', requests.DSRDetail.shape, repeated=True),
        ),
    )


_DSRDetailSet = DSRDetailSet


class DSRUpdateHourlyReply(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    EconomicLimits: requests.UnitOptionalMinMax | None = None
    CommitStatus: str | None = None
    MinimumDownTime: Decimal | float | None = None
    NotificationTime: Decimal | float | None = None
    ShutdownCost: Decimal | float | None = None
    AreaName: str | None = None

    shape: ClassVar[Shape] = Shape(
        'DSRUpdateHourlyReplyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('EconomicLimits', requests.UnitOptionalMinMax.shape),
            Declaration('CommitStatus', simple_types.DSRUpdateCommitStatusType),
            Declaration('MinimumDownTime', simple_types.UnitHoursType),
            Declaration('NotificationTime', simple_types.UnitHoursType),
            Declaration('ShutdownCost', simple_types.PriceType),
            Declaration('AreaName', simple_types.UnitAreaNameType),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_DSRUpdateHourlyReply = DSRUpdateHourlyReply


class DSRUpdateReply(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    DSRUpdateHourly: Iterable[_DSRUpdateHourlyReply] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRUpdateReplyType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRUpdateHourly', _DSRUpdateHourlyReply.shape, repeated=True),
        ),
    )


_DSRUpdateReply = DSRUpdateReply


class DSRUpdateSet(XmlRecord, frozen=True, kw_only=True):
    DSRUpdate: Iterable[_DSRUpdateReply] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRUpdateSetType',
        elements=(
            Declaration('DSRUpdate', _DSRUpdateReply.shape, repeated=True),
        ),
    )


_DSRUpdateSet = DSRUpdateSet


class StorageUpdateSet(XmlRecord, frozen=True, kw_only=True):
    StorageUpdate: Iterable[requests.StorageUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'StorageUpdateSetType',
        elements=(
            Declaration('StorageUpdate', requests.StorageUpdate.shape, repeated=True),
        ),
    )


_StorageUpdateSet = StorageUpdateSet


class UnitRampRateSet(XmlRecord, frozen=True, kw_only=True):
    UnitRampRates: Iterable[requests.UnitRampRates] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitRampRateSetType',
        elements=(
            Declaration('UnitRampRates', requests.UnitRampRates.shape, repeated=True),
        ),
    )


_UnitRampRateSet = UnitRampRateSet


class UnitLimitationsSet(XmlRecord, frozen=True, kw_only=True):
    UnitLimitations: Iterable[requests.UnitLimitations] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitLimitationsSetType',
        elements=(
            Declaration('UnitLimitations', requests.UnitLimitations.shape, repeated=True),
        ),
    )


_UnitLimitationsSet = UnitLimitationsSet


class ExceptionParameterLimitsReply(XmlRecord, frozen=True, kw_only=True):
    Location: str
    MinimumRuntimeLimit: Decimal | float
    MinimumDowntimeLimit: Decimal | float
    MaximumDailyStartsLimit: int | None = None
    MaximumWeeklyStartsLimit: int | None = None
    TurnDownRatioLimit: Decimal | float
    ColdStartupTimeLimit: Decimal | float | None = None
    IntermediateStartupTimeLimit: Decimal | float | None = None
    HotStartupTimeLimit: Decimal | float | None = None
    ColdNotificationTimeLimit: Decimal | float | None = None
    IntermediateNotificationTimeLimit: Decimal | float | None = None
    HotNotificationTimeLimit: Decimal | float | None = None
    MaximumRuntimeLimit: Decimal | float | None = None
    RequestType: str
    StartDate: date
    EndDate: date
    Status: str
    Justification: str
    EDARTTicketNumber: str | None = None

    shape: ClassVar[Shape] = Shape(
        'ExceptionParameterLimitsReplyType',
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
            Declaration('Status', simple_types.ParameterExceptionStatusType, required=True),
            Declaration('Justification', simple_types.ParameterExceptionReasonType, required=True),
            Declaration('EDARTTicketNumber', simple_types.ParameterExceptionTicketType),
        ),
    )


_ExceptionParameterLimitsReply = ExceptionParameterLimitsReply


class ExceptionParameterLimits(ExceptionParameterLimitsReply, frozen=True):
    pass


class UnitParameterLimits(XmlRecord, frozen=True, kw_only=True):
    location: str
    MinimumRuntimeLimit: Decimal | float | None = None
    MinimumDowntimeLimit: Decimal | float | None = None
    MaximumDailyStartsLimit: int | None = None
    MaximumWeeklyStartsLimit: int | None = None
    LimitDescription: str | None = None
    ColdStartupTimeLimit: Decimal | float | None = None
    IntermediateStartupTimeLimit: Decimal | float | None = None
    HotStartupTimeLimit: Decimal | float | None = None
    ColdNotificationTimeLimit: Decimal | float | None = None
    IntermediateNotificationTimeLimit: Decimal | float | None = None
    HotNotificationTimeLimit: Decimal | float | None = None
    MaximumRuntimeLimit: Decimal | float | None = None

    shape: ClassVar[Shape] = Shape(
        'UnitParameterLimitsType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('MinimumRuntimeLimit', simple_types.ParameterExceptionHoursType),
            Declaration('MinimumDowntimeLimit', simple_types.ParameterExceptionHoursType),
            Declaration('MaximumDailyStartsLimit', simple_types.ParameterLimitStartsType),
            Declaration('MaximumWeeklyStartsLimit', simple_types.ParameterLimitStartsType),
            Declaration('LimitDescription', simple_types.xs_token),
            Declaration('ColdStartupTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('IntermediateStartupTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('HotStartupTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('ColdNotificationTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('IntermediateNotificationTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('HotNotificationTimeLimit', simple_types.ParameterLimitHoursType),
            Declaration('MaximumRuntimeLimit', simple_types.ParameterLimitHoursType),
        ),
    )


_UnitParameterLimits = UnitParameterLimits


class UnitParameterLimitSet(XmlRecord, frozen=True, kw_only=True):
    day: date
    UnitParameterLimits: Iterable[_UnitParameterLimits] = ()

    shape: ClassVar[Shape] = Shape(
        'UnitParameterLimitSetType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('UnitParameterLimits', _UnitParameterLimits.shape, repeated=True),
        ),
    )


_UnitParameterLimitSet = UnitParameterLimitSet


class WeatherForecast(requests.WeatherForecast, frozen=True):
    pass


class ScoredRegulationOffer(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | float | None = None
    OfferPrice: Decimal | float | None = None
    OfferCost: Decimal | float | None = None
    Unavailable: bool | None = None
    SelfScheduled: bool | None = None
    MinimumMW: Decimal | float | None = None
    EcoMaxHeatRate: Decimal | float | None = None
    RegMinHeatRate: Decimal | float | None = None
    VOMRate: Decimal | float | None = None
    FuelCost: Decimal | float | None = None
    EnergyStorageLoss: Decimal | float | None = None
    RegType: str | None = None
    MileageOfferPrice: Decimal | float | None = None
    MileageOfferCost: Decimal | float | None = None
    PerformanceScore: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'ScoredRegulationOfferType',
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
            Declaration('PerformanceScore', simple_types.RegulationScoreType, required=True),
        ),
    )


_ScoredRegulationOffer = ScoredRegulationOffer


class RegulationOfferSet(XmlRecord, frozen=True, kw_only=True):
    RegulationOffer: Iterable[_ScoredRegulationOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationOfferSetType',
        elements=(
            Declaration('RegulationOffer', _ScoredRegulationOffer.shape, repeated=True),
        ),
    )


_RegulationOfferSet = RegulationOfferSet


class RegulationUpdateSet(XmlRecord, frozen=True, kw_only=True):
    RegulationUpdate: Iterable[requests.RegulationUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationUpdateSetType',
        elements=(
            Declaration('RegulationUpdate', requests.RegulationUpdate.shape, repeated=True),
        ),
    )


_RegulationUpdateSet = RegulationUpdateSet


class RegulationAvailabilityUpdateSet(XmlRecord, frozen=True, kw_only=True):
    RegulationAvailabilityUpdate: Iterable[requests.RegulationAvailabilityUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationAvailabilityUpdateSetType',
        elements=(
            Declaration('RegulationAvailabilityUpdate', requests.RegulationAvailabilityUpdate.shape, repeated=True),
        ),
    )


_RegulationAvailabilityUpdateSet = RegulationAvailabilityUpdateSet


class ScoredDSRRegulationOffer(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    OfferMW: Decimal | float | None = None
    OfferPrice: Decimal | float | None = None
    OfferCost: Decimal | float | None = None
    RegulationLimits: requests.RegulationRange | None = None
    Unavailable: bool | None = None
    SelfScheduled: bool | None = None
    MinimumMW: Decimal | float | None = None
    RegType: str | None = None
    MileageOfferPrice: Decimal | float | None = None
    MileageOfferCost: Decimal | float | None = None
    PerformanceScore: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'ScoredDSRRegulationOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('OfferMW', simple_types.MWType),
            Declaration('OfferPrice', simple_types.PriceType),
            Declaration('OfferCost', simple_types.PriceType),
            Declaration('RegulationLimits', requests.RegulationRange.shape),
            Declaration('Unavailable', simple_types.xs_boolean),
            Declaration('SelfScheduled', simple_types.xs_boolean),
            Declaration('MinimumMW', simple_types.MWType),
            Declaration('RegType', simple_types.RegulationSignalType, nillable=True),
            Declaration('MileageOfferPrice', simple_types.PriceType),
            Declaration('MileageOfferCost', simple_types.PriceType),
            Declaration('PerformanceScore', simple_types.RegulationScoreType, required=True),
        ),
    )


_ScoredDSRRegulationOffer = ScoredDSRRegulationOffer


class DSRRegulationOfferSet(XmlRecord, frozen=True, kw_only=True):
    DSRRegulationOffer: Iterable[_ScoredDSRRegulationOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationOfferSetType',
        elements=(
            Declaration('DSRRegulationOffer', _ScoredDSRRegulationOffer.shape, repeated=True),
        ),
    )


_DSRRegulationOfferSet = DSRRegulationOfferSet


class DSRRegulationUpdateSet(XmlRecord, frozen=True, kw_only=True):
    DSRRegulationUpdate: Iterable[requests.DSRRegulationUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationUpdateSetType',
        elements=(
            Declaration('DSRRegulationUpdate', requests.DSRRegulationUpdate.shape, repeated=True),
        ),
    )


_DSRRegulationUpdateSet = DSRRegulationUpdateSet


class DSRRegulationAvailabilityUpdateSet(XmlRecord, frozen=True, kw_only=True):
    DSRRegulationAvailabilityUpdate: Iterable[requests.DSRRegulationAvailabilityUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRRegulationAvailabilityUpdateSetType',
        elements=(
            Declaration('DSRRegulationAvailabilityUpdate', requests.DSRRegulationAvailabilityUpdate.shape, repeated=True),
        ),
    )


_DSRRegulationAvailabilityUpdateSet = DSRRegulationAvailabilityUpdateSet


class SynchronizedReserveOfferSet(XmlRecord, frozen=True, kw_only=True):
    SynchronizedReserveOffer: Iterable[requests.SynchronizedReserveOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveOfferSetType',
        elements=(
            Declaration('SynchronizedReserveOffer', requests.SynchronizedReserveOffer.shape, repeated=True),
        ),
    )


_SynchronizedReserveOfferSet = SynchronizedReserveOfferSet


class SynchronizedReserveUpdateSet(XmlRecord, frozen=True, kw_only=True):
    SynchronizedReserveUpdate: Iterable[requests.SynchronizedReserveUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveUpdateSetType',
        elements=(
            Declaration('SynchronizedReserveUpdate', requests.SynchronizedReserveUpdate.shape, repeated=True),
        ),
    )


_SynchronizedReserveUpdateSet = SynchronizedReserveUpdateSet


class NonSynchronizedReserveOfferSet(XmlRecord, frozen=True, kw_only=True):
    NonSynchronizedReserveOffer: Iterable[requests.ReserveQuantityOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'NonSynchronizedReserveOfferSetType',
        elements=(
            Declaration('NonSynchronizedReserveOffer', requests.ReserveQuantityOffer.shape, repeated=True),
        ),
    )


_NonSynchronizedReserveOfferSet = NonSynchronizedReserveOfferSet


class NonSynchronizedReserveUpdateSet(XmlRecord, frozen=True, kw_only=True):
    NonSynchronizedReserveUpdate: Iterable[requests.NonSynchronizedReserveUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'NonSynchronizedReserveUpdateSetType',
        elements=(
            Declaration('NonSynchronizedReserveUpdate', requests.NonSynchronizedReserveUpdate.shape, repeated=True),
        ),
    )


_NonSynchronizedReserveUpdateSet = NonSynchronizedReserveUpdateSet


class SecondaryReserveOfferSet(XmlRecord, frozen=True, kw_only=True):
    SecondaryReserveOffer: Iterable[requests.ReserveQuantityOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'SecondaryReserveOfferSetType',
        elements=(
            Declaration('SecondaryReserveOffer', requests.ReserveQuantityOffer.shape, repeated=True),
        ),
    )


_SecondaryReserveOfferSet = SecondaryReserveOfferSet


class SecondaryReserveUpdateSet(XmlRecord, frozen=True, kw_only=True):
    SecondaryReserveUpdate: Iterable[requests.SecondaryReserveUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'SecondaryReserveUpdateSetType',
        elements=(
            Declaration('SecondaryReserveUpdate', requests.SecondaryReserveUpdate.shape, repeated=True),
        ),
    )


_SecondaryReserveUpdateSet = SecondaryReserveUpdateSet


class DSRSynchronizedReserveOfferSet(XmlRecord, frozen=True, kw_only=True):
    DSRSynchronizedReserveOffer: Iterable[requests.DSRSynchronizedReserveOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSynchronizedReserveOfferSetType',
        elements=(
            Declaration('DSRSynchronizedReserveOffer', requests.DSRSynchronizedReserveOffer.shape, repeated=True),
        ),
    )


_DSRSynchronizedReserveOfferSet = DSRSynchronizedReserveOfferSet


class DSRSynchronizedReserveUpdateSet(XmlRecord, frozen=True, kw_only=True):
    DSRSynchronizedReserveUpdate: Iterable[requests.DSRSynchronizedReserveUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSynchronizedReserveUpdateSetType',
        elements=(
            Declaration('DSRSynchronizedReserveUpdate', requests.DSRSynchronizedReserveUpdate.shape, repeated=True),
        ),
    )


_DSRSynchronizedReserveUpdateSet = DSRSynchronizedReserveUpdateSet


class DSRSecondaryReserveOfferSet(XmlRecord, frozen=True, kw_only=True):
    DSRSecondaryReserveOffer: Iterable[requests.DSRSecondaryReserveOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSecondaryReserveOfferSetType',
        elements=(
            Declaration('DSRSecondaryReserveOffer', requests.DSRSecondaryReserveOffer.shape, repeated=True),
        ),
    )


_DSRSecondaryReserveOfferSet = DSRSecondaryReserveOfferSet


class DSRSecondaryReserveUpdateSet(XmlRecord, frozen=True, kw_only=True):
    DSRSecondaryReserveUpdate: Iterable[requests.DSRSecondaryReserveUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRSecondaryReserveUpdateSetType',
        elements=(
            Declaration('DSRSecondaryReserveUpdate', requests.DSRSecondaryReserveUpdate.shape, repeated=True),
        ),
    )


_DSRSecondaryReserveUpdateSet = DSRSecondaryReserveUpdateSet


class IFPUnitOfferSet(XmlRecord, frozen=True, kw_only=True):
    IFPUnitOffer: Iterable[requests.IFPUnitOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'IFPUnitOfferSetType',
        elements=(
            Declaration('IFPUnitOffer', requests.IFPUnitOffer.shape, repeated=True),
        ),
    )


_IFPUnitOfferSet = IFPUnitOfferSet


class IFPUnitUpdateSet(XmlRecord, frozen=True, kw_only=True):
    IFPUnitUpdate: Iterable[requests.IFPUnitUpdate] = ()

    shape: ClassVar[Shape] = Shape(
        'IFPUnitUpdateSetType',
        elements=(
            Declaration('IFPUnitUpdate', requests.IFPUnitUpdate.shape, repeated=True),
        ),
    )


_IFPUnitUpdateSet = IFPUnitUpdateSet


class IFPAreaForecastSet(XmlRecord, frozen=True, kw_only=True):
    IFPAreaForecast: Iterable[requests.IFPAreaForecast] = ()

    shape: ClassVar[Shape] = Shape(
        'IFPAreaForecastSetType',
        elements=(
            Declaration('IFPAreaForecast', requests.IFPAreaForecast.shape, repeated=True),
        ),
    )


_IFPAreaForecastSet = IFPAreaForecastSet


class BindingLimit(XmlRecord, frozen=True, kw_only=True):
    BranchName: str
    ContingencyName: str
    MarginalValue: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'BindingLimitType',
        elements=(
            Declaration('BranchName', simple_types.ReportText90Type, required=True),
            Declaration('ContingencyName', simple_types.ReportText80Type, required=True),
            Declaration('MarginalValue', simple_types.PriceType, required=True),
        ),
    )


_BindingLimit = BindingLimit


class BindingLimitsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    BindingLimit: Iterable[_BindingLimit] = ()

    shape: ClassVar[Shape] = Shape(
        'BindingLimitsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('BindingLimit', _BindingLimit.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_BindingLimitsHourly = BindingLimitsHourly


class BindingLimits(XmlRecord, frozen=True, kw_only=True):
    day: date
    BindingLimitsHourly: Iterable[_BindingLimitsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'BindingLimitsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('BindingLimitsHourly', _BindingLimitsHourly.shape, repeated=True),
        ),
    )


_BindingLimits = BindingLimits


class DemandSummaryByArea(XmlRecord, frozen=True, kw_only=True):
    ForecastMW: Decimal | float
    DemandBidMW: Decimal | float
    ReserveMW: Decimal | float
    Area: str

    shape: ClassVar[Shape] = Shape(
        'DemandSummaryByAreaType',
        elements=(
            Declaration('ForecastMW', simple_types.MWType, required=True),
            Declaration('DemandBidMW', simple_types.MWType, required=True),
            Declaration('ReserveMW', simple_types.MWType, required=True),
            Declaration('Area', simple_types.ReportText40Type, required=True),
        ),
    )


_DemandSummaryByArea = DemandSummaryByArea


class DemandSummaryHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    DemandSummaryByArea: Iterable[_DemandSummaryByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'DemandSummaryHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('DemandSummaryByArea', _DemandSummaryByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_DemandSummaryHourly = DemandSummaryHourly


class DemandSummary(XmlRecord, frozen=True, kw_only=True):
    day: date
    DemandSummaryHourly: Iterable[_DemandSummaryHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'DemandSummaryType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DemandSummaryHourly', _DemandSummaryHourly.shape, repeated=True),
        ),
    )


_DemandSummary = DemandSummary


class DispatchLambda(XmlRecord, frozen=True, kw_only=True):
    location: str
    interval: datetime
    ScheduleDescription: str | None = None
    ScheduleType: str | None = None
    RegMWAssignment: Decimal | float
    LambdaDispatchRate: Decimal | float
    LambdaMW: Decimal | float
    DeviationMW: Decimal | float
    EnergyMin: Decimal | float
    EnergyMax: Decimal | float
    CapacityMax: Decimal | float
    Status: str | None = None
    NonRampLambdaMW: Decimal | float
    CalledOnTime: datetime | None = None
    CalledOffTime: datetime | None = None
    SRAssignedMW: Decimal | float
    SecRAssignedMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'DispatchLambdaType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('interval', simple_types.xs_dateTime, required=True),
        ),
        elements=(
            Declaration('ScheduleDescription', simple_types.ReportText40Type),
            Declaration('ScheduleType', simple_types.DispatchScheduleKindType),
            Declaration('RegMWAssignment', simple_types.MWType, required=True),
            Declaration('LambdaDispatchRate', simple_types.MWRateType, required=True),
            Declaration('LambdaMW', simple_types.MWType, required=True),
            Declaration('DeviationMW', simple_types.MWType, required=True),
            Declaration('EnergyMin', simple_types.MWType, required=True),
            Declaration('EnergyMax', simple_types.MWType, required=True),
            Declaration('CapacityMax', simple_types.MWType, required=True),
            Declaration('Status', simple_types.ReportText80Type),
            Declaration('NonRampLambdaMW', simple_types.MWType, required=True),
            Declaration('CalledOnTime', simple_types.xs_dateTime),
            Declaration('CalledOffTime', simple_types.xs_dateTime),
            Declaration('SRAssignedMW', simple_types.MWType, required=True),
            Declaration('SecRAssignedMW', simple_types.MWType, required=True),
        ),
    )


_DispatchLambda = DispatchLambda


class DispatchLambdaSet(XmlRecord, frozen=True, kw_only=True):
    DispatchLambda: Iterable[_DispatchLambda] = ()

    shape: ClassVar[Shape] = Shape(
        'DispatchLambdaSetType',
        elements=(
            Declaration('DispatchLambda', _DispatchLambda.shape, repeated=True),
        ),
    )


_DispatchLambdaSet = DispatchLambdaSet


class InterfaceLimit(XmlRecord, frozen=True, kw_only=True):
    InterfaceLimitName: str
    FlowMW: Decimal | float
    LimitMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'InterfaceLimitType',
        elements=(
            Declaration('InterfaceLimitName', simple_types.ReportText55Type, required=True),
            Declaration('FlowMW', simple_types.MWType, required=True),
            Declaration('LimitMW', simple_types.MWType, required=True),
        ),
    )


_InterfaceLimit = InterfaceLimit


class InterfaceLimitsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    InterfaceLimit: Iterable[_InterfaceLimit] = ()

    shape: ClassVar[Shape] = Shape(
        'InterfaceLimitsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('InterfaceLimit', _InterfaceLimit.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_InterfaceLimitsHourly = InterfaceLimitsHourly


class InterfaceLimits(XmlRecord, frozen=True, kw_only=True):
    day: date
    InterfaceLimitsHourly: Iterable[_InterfaceLimitsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'InterfaceLimitsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('InterfaceLimitsHourly', _InterfaceLimitsHourly.shape, repeated=True),
        ),
    )


_InterfaceLimits = InterfaceLimits


class MarketPricesHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    LMP: Decimal | float
    LossLMP: Decimal | float
    CongestionLMP: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'MarketPricesHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('LMP', simple_types.PriceType, required=True),
            Declaration('LossLMP', simple_types.PriceType, required=True),
            Declaration('CongestionLMP', simple_types.PriceType, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_MarketPricesHourly = MarketPricesHourly


class MarketPrices(XmlRecord, frozen=True, kw_only=True):
    type: str
    location: str
    day: date
    MarketPricesHourly: Iterable[_MarketPricesHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'MarketPricesType',
        attributes=(
            Declaration('type', simple_types.MarketPricesKindType, required=True),
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('MarketPricesHourly', _MarketPricesHourly.shape, repeated=True),
        ),
    )


_MarketPrices = MarketPrices


class MarketPricesSet(XmlRecord, frozen=True, kw_only=True):
    MarketPrices: Iterable[_MarketPrices] = ()

    shape: ClassVar[Shape] = Shape(
        'MarketPricesSetType',
        elements=(
            Declaration('MarketPrices', _MarketPrices.shape, repeated=True),
        ),
    )


_MarketPricesSet = MarketPricesSet


class MarketResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    ClearedMW: Decimal | float | None = None
    ClearedIncMW: Decimal | float | None = None
    ClearedDecMW: Decimal | float | None = None
    ClearedPrice: Decimal | float
    PriceCapped: bool | None = None
    ConstraintName: str | None = None
    ContingencyName: str | None = None
    Schedule: int | None = None
    OnReason: str | None = None

    shape: ClassVar[Shape] = Shape(
        'MarketResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('ClearedMW', simple_types.MWType),
            Declaration('ClearedIncMW', simple_types.MWType),
            Declaration('ClearedDecMW', simple_types.MWType),
            Declaration('ClearedPrice', simple_types.PriceType, required=True),
            Declaration('PriceCapped', simple_types.xs_boolean),
            Declaration('ConstraintName', simple_types.ReportText90Type),
            Declaration('ContingencyName', simple_types.ReportText80Type),
            Declaration('Schedule', simple_types.ScheduleType),
            Declaration('OnReason', simple_types.ReportText40Type),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_MarketResultsHourly = MarketResultsHourly


class MarketResults(XmlRecord, frozen=True, kw_only=True):
    type: str
    location: str
    day: date
    MarketResultsHourly: Iterable[_MarketResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'MarketResultsType',
        attributes=(
            Declaration('type', simple_types.MarketResultsKindType, required=True),
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('MarketResultsHourly', _MarketResultsHourly.shape, repeated=True),
        ),
    )


_MarketResults = MarketResults


class MarketResultsSet(XmlRecord, frozen=True, kw_only=True):
    MarketResults: Iterable[_MarketResults] = ()

    shape: ClassVar[Shape] = Shape(
        'MarketResultsSetType',
        elements=(
            Declaration('MarketResults', _MarketResults.shape, repeated=True),
        ),
    )


_MarketResultsSet = MarketResultsSet


class OperatorMessage(XmlRecord, frozen=True, kw_only=True):
    realm: str
    EffectiveTime: datetime
    TerminationTime: datetime
    Priority: int
    Text: str

    shape: ClassVar[Shape] = Shape(
        'OperatorMessageType',
        attributes=(
            Declaration('realm', simple_types.MessageRealmType, required=True),
        ),
        elements=(
            Declaration('EffectiveTime', simple_types.xs_dateTime, required=True),
            Declaration('TerminationTime', simple_types.xs_dateTime, required=True),
            Declaration('Priority', simple_types.MessagePriorityType, required=True),
            Declaration('Text', simple_types.MessageTextType, required=True),
        ),
    )


_OperatorMessage = OperatorMessage


class MessageSet(XmlRecord, frozen=True, kw_only=True):
    Message: Iterable[_OperatorMessage] = ()

    shape: ClassVar[Shape] = Shape(
        'MessageSetType',
        elements=(
            Declaration('Message', _OperatorMessage.shape, repeated=True),
        ),
    )


_MessageSet = MessageSet


class NetTieArea(XmlRecord, frozen=True, kw_only=True):
    MW: Decimal | float | None = None
    AreaName: str

    shape: ClassVar[Shape] = Shape(
        'NetTieAreaType',
        elements=(
            Declaration('MW', simple_types.MWType),
            Declaration('AreaName', simple_types.ReportText40Type, required=True),
        ),
    )


_NetTieArea = NetTieArea


class NetTieScheduleHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    NetTieArea: Iterable[_NetTieArea] = ()

    shape: ClassVar[Shape] = Shape(
        'NetTieScheduleHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('NetTieArea', _NetTieArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_NetTieScheduleHourly = NetTieScheduleHourly


class NetTieSchedule(XmlRecord, frozen=True, kw_only=True):
    day: date
    NetTieScheduleHourly: Iterable[_NetTieScheduleHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'NetTieScheduleType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('NetTieScheduleHourly', _NetTieScheduleHourly.shape, repeated=True),
        ),
    )


_NetTieSchedule = NetTieSchedule


class PseudoTieTransactionResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    ClearedMW: Decimal | float | None = None
    SourceLMP: Decimal | float | None = None
    SinkLMP: Decimal | float | None = None

    shape: ClassVar[Shape] = Shape(
        'PseudoTieTransactionResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('ClearedMW', simple_types.MWType),
            Declaration('SourceLMP', simple_types.PriceType),
            Declaration('SinkLMP', simple_types.PriceType),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_PseudoTieTransactionResultsHourly = PseudoTieTransactionResultsHourly


class PseudoTieTransactionResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    SourceLocationName: str
    SinkLocationName: str
    PseudoTieTransactionResultsHourly: Iterable[_PseudoTieTransactionResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'PseudoTieTransactionResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('SourceLocationName', simple_types.LocationType, required=True),
            Declaration('SinkLocationName', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('PseudoTieTransactionResultsHourly', _PseudoTieTransactionResultsHourly.shape, repeated=True),
        ),
    )


_PseudoTieTransactionResults = PseudoTieTransactionResults


class PseudoTieTransactionResultsSet(XmlRecord, frozen=True, kw_only=True):
    PseudoTieTransactionResults: Iterable[_PseudoTieTransactionResults] = ()

    shape: ClassVar[Shape] = Shape(
        'PseudoTieTransactionResultsSetType',
        elements=(
            Declaration('PseudoTieTransactionResults', _PseudoTieTransactionResults.shape, repeated=True),
        ),
    )


_PseudoTieTransactionResultsSet = PseudoTieTransactionResultsSet


class SchedMWReason(XmlRecord, frozen=True, kw_only=True):
    Reason: str
    SumEconMax: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'SchedMWReasonType',
        elements=(
            Declaration('Reason', simple_types.ReportText40Type, required=True),
            Declaration('SumEconMax', simple_types.MWType, required=True),
        ),
    )


_SchedMWReason = SchedMWReason


class RASchedMW(XmlRecord, frozen=True, kw_only=True):
    day: date
    RASchedMWReason: Iterable[_SchedMWReason] = ()

    shape: ClassVar[Shape] = Shape(
        'RASchedMWType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RASchedMWReason', _SchedMWReason.shape, repeated=True),
        ),
    )


_RASchedMW = RASchedMW


class UpToTransactionResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    SourceLocation: str | None = None
    SinkLocation: str | None = None
    ClearedMW: Decimal | float | None = None
    SourceLMP: Decimal | float | None = None
    SinkLMP: Decimal | float | None = None

    shape: ClassVar[Shape] = Shape(
        'UpToTransactionResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('SourceLocation', simple_types.LocationType),
            Declaration('SinkLocation', simple_types.LocationType),
            Declaration('ClearedMW', simple_types.MWType),
            Declaration('SourceLMP', simple_types.PriceType),
            Declaration('SinkLMP', simple_types.PriceType),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_UpToTransactionResultsHourly = UpToTransactionResultsHourly


class UpToTransactionResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    TransactionID: Decimal | float
    UpToTransactionResultsHourly: Iterable[_UpToTransactionResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'UpToTransactionResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
            Declaration('TransactionID', simple_types.UpToTransactionIdType, required=True),
        ),
        elements=(
            Declaration('UpToTransactionResultsHourly', _UpToTransactionResultsHourly.shape, repeated=True),
        ),
    )


_UpToTransactionResults = UpToTransactionResults


class UpToTransactionResultsSet(XmlRecord, frozen=True, kw_only=True):
    UpToTransactionResults: Iterable[_UpToTransactionResults] = ()

    shape: ClassVar[Shape] = Shape(
        'UpToTransactionResultsSetType',
        elements=(
            Declaration('UpToTransactionResults', _UpToTransactionResults.shape, repeated=True),
        ),
    )


_UpToTransactionResultsSet = UpToTransactionResultsSet


class DASchedMW(XmlRecord, frozen=True, kw_only=True):
    day: date
    DASchedMWReason: Iterable[_SchedMWReason] = ()

    shape: ClassVar[Shape] = Shape(
        'DASchedMWType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DASchedMWReason', _SchedMWReason.shape, repeated=True),
        ),
    )


_DASchedMW = DASchedMW


class RegulationResultsByArea(XmlRecord, frozen=True, kw_only=True):
    SelfScheduledMW: Decimal | float
    ProcuredMW: Decimal | float
    TotalMW: Decimal | float
    RequiredMW: Decimal | float
    DeficiencyMW: Decimal | float
    PerformanceScore: Decimal | float
    AreaName: str
    RegMileage: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'RegulationResultsByAreaType',
        elements=(
            Declaration('SelfScheduledMW', simple_types.MWType, required=True),
            Declaration('ProcuredMW', simple_types.MWType, required=True),
            Declaration('TotalMW', simple_types.MWType, required=True),
            Declaration('RequiredMW', simple_types.MWType, required=True),
            Declaration('DeficiencyMW', simple_types.MWType, required=True),
            Declaration('PerformanceScore', simple_types.RegulationScoreType, required=True),
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RegMileage', simple_types.RegulationMileageRatioType, required=True),
        ),
    )


_RegulationResultsByArea = RegulationResultsByArea


class RegulationResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    minute: int
    RegulationResultsByArea: Iterable[_RegulationResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
            Declaration('minute', simple_types.MinuteType, required=True),
        ),
        elements=(
            Declaration('RegulationResultsByArea', _RegulationResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_RegulationResultsHourly = RegulationResultsHourly


class RegulationResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    RegulationResultsHourly: Iterable[_RegulationResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RegulationResultsHourly', _RegulationResultsHourly.shape, repeated=True),
        ),
    )


_RegulationResults = RegulationResults


class DASynchronizedReserveResultsByArea(XmlRecord, frozen=True, kw_only=True):
    AreaName: str
    RequirementMW: Decimal | float
    SRMCP: Decimal | float
    AvailableTransferMW: Decimal | float
    SelfScheduledMW: Decimal | float
    AssignedMW: Decimal | float
    TotalMW: Decimal | float
    DeficiencyMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'DASynchronizedReserveResultsByAreaType',
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RequirementMW', simple_types.MWType, required=True),
            Declaration('SRMCP', simple_types.PriceType, required=True),
            Declaration('AvailableTransferMW', simple_types.MWType, required=True),
            Declaration('SelfScheduledMW', simple_types.MWType, required=True),
            Declaration('AssignedMW', simple_types.MWType, required=True),
            Declaration('TotalMW', simple_types.MWType, required=True),
            Declaration('DeficiencyMW', simple_types.MWType, required=True),
        ),
    )


_DASynchronizedReserveResultsByArea = DASynchronizedReserveResultsByArea


class DASynchronizedReserveResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    DASynchronizedReserveResultsByArea: Iterable[_DASynchronizedReserveResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'DASynchronizedReserveResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('DASynchronizedReserveResultsByArea', _DASynchronizedReserveResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_DASynchronizedReserveResultsHourly = DASynchronizedReserveResultsHourly


class DASynchronizedReserveResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    DASynchronizedReserveResultsHourly: Iterable[_DASynchronizedReserveResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'DASynchronizedReserveResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DASynchronizedReserveResultsHourly', _DASynchronizedReserveResultsHourly.shape, repeated=True),
        ),
    )


_DASynchronizedReserveResults = DASynchronizedReserveResults


class RTSynchronizedReserveResultsByArea(XmlRecord, frozen=True, kw_only=True):
    AreaName: str
    RequirementMW: Decimal | float
    AvailableTransferPreliminaryMW: Decimal | float
    SelfScheduledMW: Decimal | float
    AssignedPreliminaryMW: Decimal | float
    TotalPreliminaryMW: Decimal | float
    DeficiencyPreliminaryMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'RTSynchronizedReserveResultsByAreaType',
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RequirementMW', simple_types.MWType, required=True),
            Declaration('AvailableTransferPreliminaryMW', simple_types.MWType, required=True),
            Declaration('SelfScheduledMW', simple_types.MWType, required=True),
            Declaration('AssignedPreliminaryMW', simple_types.MWType, required=True),
            Declaration('TotalPreliminaryMW', simple_types.MWType, required=True),
            Declaration('DeficiencyPreliminaryMW', simple_types.MWType, required=True),
        ),
    )


_RTSynchronizedReserveResultsByArea = RTSynchronizedReserveResultsByArea


class RTSynchronizedReserveResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    RTSynchronizedReserveResultsByArea: Iterable[_RTSynchronizedReserveResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'RTSynchronizedReserveResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('RTSynchronizedReserveResultsByArea', _RTSynchronizedReserveResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_RTSynchronizedReserveResultsHourly = RTSynchronizedReserveResultsHourly


class RTSynchronizedReserveResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    RTSynchronizedReserveResultsHourly: Iterable[_RTSynchronizedReserveResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'RTSynchronizedReserveResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RTSynchronizedReserveResultsHourly', _RTSynchronizedReserveResultsHourly.shape, repeated=True),
        ),
    )


_RTSynchronizedReserveResults = RTSynchronizedReserveResults


class DAPrimaryReserveResultsByArea(XmlRecord, frozen=True, kw_only=True):
    AreaName: str
    RequirementMW: Decimal | float
    SRMCP: Decimal | float
    PRMCP: Decimal | float
    AvailableTransferMW: Decimal | float
    SRSelfScheduledMW: Decimal | float
    SRAssignedMW: Decimal | float
    NSRAssignedMW: Decimal | float
    TotalMW: Decimal | float
    DeficiencyMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'DAPrimaryReserveResultsByAreaType',
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RequirementMW', simple_types.MWType, required=True),
            Declaration('SRMCP', simple_types.PriceType, required=True),
            Declaration('PRMCP', simple_types.PriceType, required=True),
            Declaration('AvailableTransferMW', simple_types.MWType, required=True),
            Declaration('SRSelfScheduledMW', simple_types.MWType, required=True),
            Declaration('SRAssignedMW', simple_types.MWType, required=True),
            Declaration('NSRAssignedMW', simple_types.MWType, required=True),
            Declaration('TotalMW', simple_types.MWType, required=True),
            Declaration('DeficiencyMW', simple_types.MWType, required=True),
        ),
    )


_DAPrimaryReserveResultsByArea = DAPrimaryReserveResultsByArea


class DAPrimaryReserveResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    DAPrimaryReserveResultsByArea: Iterable[_DAPrimaryReserveResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'DAPrimaryReserveResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('DAPrimaryReserveResultsByArea', _DAPrimaryReserveResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_DAPrimaryReserveResultsHourly = DAPrimaryReserveResultsHourly


class DAPrimaryReserveResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    DAPrimaryReserveResultsHourly: Iterable[_DAPrimaryReserveResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'DAPrimaryReserveResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DAPrimaryReserveResultsHourly', _DAPrimaryReserveResultsHourly.shape, repeated=True),
        ),
    )


_DAPrimaryReserveResults = DAPrimaryReserveResults


class RTPrimaryReserveResultsByArea(XmlRecord, frozen=True, kw_only=True):
    AreaName: str
    RequirementMW: Decimal | float
    AvailableTransferPreliminaryMW: Decimal | float
    SRSelfScheduledMW: Decimal | float
    SRAssignedPreliminaryMW: Decimal | float
    NSRAssignedPreliminaryMW: Decimal | float
    TotalPreliminaryMW: Decimal | float
    DeficiencyPreliminaryMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'RTPrimaryReserveResultsByAreaType',
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RequirementMW', simple_types.MWType, required=True),
            Declaration('AvailableTransferPreliminaryMW', simple_types.MWType, required=True),
            Declaration('SRSelfScheduledMW', simple_types.MWType, required=True),
            Declaration('SRAssignedPreliminaryMW', simple_types.MWType, required=True),
            Declaration('NSRAssignedPreliminaryMW', simple_types.MWType, required=True),
            Declaration('TotalPreliminaryMW', simple_types.MWType, required=True),
            Declaration('DeficiencyPreliminaryMW', simple_types.MWType, required=True),
        ),
    )


_RTPrimaryReserveResultsByArea = RTPrimaryReserveResultsByArea


class RTPrimaryReserveResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    RTPrimaryReserveResultsByArea: Iterable[_RTPrimaryReserveResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'RTPrimaryReserveResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('RTPrimaryReserveResultsByArea', _RTPrimaryReserveResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_RTPrimaryReserveResultsHourly = RTPrimaryReserveResultsHourly


class RTPrimaryReserveResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    RTPrimaryReserveResultsHourly: Iterable[_RTPrimaryReserveResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'RTPrimaryReserveResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RTPrimaryReserveResultsHourly', _RTPrimaryReserveResultsHourly.shape, repeated=True),
        ),
    )


_RTPrimaryReserveResults = RTPrimaryReserveResults


class DA30MinuteReserveResultsByArea(XmlRecord, frozen=True, kw_only=True):
    AreaName: str
    RequirementMW: Decimal | float
    SRMCP: Decimal | float
    PRMCP: Decimal | float
    ThirtyMinuteMCP: Decimal | float
    AvailableTransferMW: Decimal | float
    SRSelfScheduledMW: Decimal | float
    SRAssignedMW: Decimal | float
    NSRAssignedMW: Decimal | float
    SecondaryAssignedMW: Decimal | float
    TotalMW: Decimal | float
    DeficiencyMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'DA30MinuteReserveResultsByAreaType',
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RequirementMW', simple_types.MWType, required=True),
            Declaration('SRMCP', simple_types.PriceType, required=True),
            Declaration('PRMCP', simple_types.PriceType, required=True),
            Declaration('ThirtyMinuteMCP', simple_types.PriceType, required=True),
            Declaration('AvailableTransferMW', simple_types.MWType, required=True),
            Declaration('SRSelfScheduledMW', simple_types.MWType, required=True),
            Declaration('SRAssignedMW', simple_types.MWType, required=True),
            Declaration('NSRAssignedMW', simple_types.MWType, required=True),
            Declaration('SecondaryAssignedMW', simple_types.MWType, required=True),
            Declaration('TotalMW', simple_types.MWType, required=True),
            Declaration('DeficiencyMW', simple_types.MWType, required=True),
        ),
    )


_DA30MinuteReserveResultsByArea = DA30MinuteReserveResultsByArea


class DA30MinuteReserveResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    DA30MinuteReserveResultsByArea: Iterable[_DA30MinuteReserveResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'DA30MinuteReserveResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('DA30MinuteReserveResultsByArea', _DA30MinuteReserveResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_DA30MinuteReserveResultsHourly = DA30MinuteReserveResultsHourly


class DA30MinuteReserveResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    DA30MinuteReserveResultsHourly: Iterable[_DA30MinuteReserveResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'DA30MinuteReserveResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DA30MinuteReserveResultsHourly', _DA30MinuteReserveResultsHourly.shape, repeated=True),
        ),
    )


_DA30MinuteReserveResults = DA30MinuteReserveResults


class RT30MinuteReserveResultsByArea(XmlRecord, frozen=True, kw_only=True):
    AreaName: str
    RequirementMW: Decimal | float
    AvailableTransferPreliminaryMW: Decimal | float
    SRSelfScheduledMW: Decimal | float
    SRAssignedPreliminaryMW: Decimal | float
    NSRAssignedPreliminaryMW: Decimal | float
    SecondaryAssignedPreliminaryMW: Decimal | float
    TotalPreliminaryMW: Decimal | float
    DeficiencyPreliminaryMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'RT30MinuteReserveResultsByAreaType',
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('RequirementMW', simple_types.MWType, required=True),
            Declaration('AvailableTransferPreliminaryMW', simple_types.MWType, required=True),
            Declaration('SRSelfScheduledMW', simple_types.MWType, required=True),
            Declaration('SRAssignedPreliminaryMW', simple_types.MWType, required=True),
            Declaration('NSRAssignedPreliminaryMW', simple_types.MWType, required=True),
            Declaration('SecondaryAssignedPreliminaryMW', simple_types.MWType, required=True),
            Declaration('TotalPreliminaryMW', simple_types.MWType, required=True),
            Declaration('DeficiencyPreliminaryMW', simple_types.MWType, required=True),
        ),
    )


_RT30MinuteReserveResultsByArea = RT30MinuteReserveResultsByArea


class RT30MinuteReserveResultsHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    RT30MinuteReserveResultsByArea: Iterable[_RT30MinuteReserveResultsByArea] = ()

    shape: ClassVar[Shape] = Shape(
        'RT30MinuteReserveResultsHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('RT30MinuteReserveResultsByArea', _RT30MinuteReserveResultsByArea.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_RT30MinuteReserveResultsHourly = RT30MinuteReserveResultsHourly


class RT30MinuteReserveResults(XmlRecord, frozen=True, kw_only=True):
    day: date
    RT30MinuteReserveResultsHourly: Iterable[_RT30MinuteReserveResultsHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'RT30MinuteReserveResultsType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RT30MinuteReserveResultsHourly', _RT30MinuteReserveResultsHourly.shape, repeated=True),
        ),
    )


_RT30MinuteReserveResults = RT30MinuteReserveResults


class RegulationAwardHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    minute: int
    RegOfferMW: Decimal | float
    SelfScheduledMW: Decimal | float
    RegAwardedMW: Decimal | float
    TPSResult: str | None = None
    RegOfferPriceUsed: Decimal | float | None = None
    PerformanceScore: Decimal | float | None = None

    shape: ClassVar[Shape] = Shape(
        'RegulationAwardHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
            Declaration('minute', simple_types.MinuteType, required=True),
        ),
        elements=(
            Declaration('RegOfferMW', simple_types.MWType, required=True),
            Declaration('SelfScheduledMW', simple_types.MWType, required=True),
            Declaration('RegAwardedMW', simple_types.MWType, required=True),
            Declaration('TPSResult', simple_types.TPSResultType),
            Declaration('RegOfferPriceUsed', simple_types.PriceType),
            Declaration('PerformanceScore', simple_types.RegulationScoreType),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_RegulationAwardHourly = RegulationAwardHourly


class RegulationAward(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    RegulationAwardHourly: Iterable[_RegulationAwardHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationAwardType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('RegulationAwardHourly', _RegulationAwardHourly.shape, repeated=True),
        ),
    )


_RegulationAward = RegulationAward


class RegulationAwardSet(XmlRecord, frozen=True, kw_only=True):
    RegulationAward: Iterable[_RegulationAward] = ()

    shape: ClassVar[Shape] = Shape(
        'RegulationAwardSetType',
        elements=(
            Declaration('RegulationAward', _RegulationAward.shape, repeated=True),
        ),
    )


_RegulationAwardSet = RegulationAwardSet


class DSRRegulationAwardSet(RegulationAwardSet, frozen=True):
    pass


class SynchronizedReserveAwardHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    AreaName: str
    OfferMW: Decimal | float
    SelfScheduledMW: Decimal | float
    AwardedMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveAwardHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('OfferMW', simple_types.MWType, required=True),
            Declaration('SelfScheduledMW', simple_types.MWType, required=True),
            Declaration('AwardedMW', simple_types.MWType, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_SynchronizedReserveAwardHourly = SynchronizedReserveAwardHourly


class SynchronizedReserveAward(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    SynchronizedReserveAwardHourly: Iterable[_SynchronizedReserveAwardHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveAwardType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('SynchronizedReserveAwardHourly', _SynchronizedReserveAwardHourly.shape, repeated=True),
        ),
    )


_SynchronizedReserveAward = SynchronizedReserveAward


class SynchronizedReserveAwardSet(XmlRecord, frozen=True, kw_only=True):
    SynchronizedReserveAward: Iterable[_SynchronizedReserveAward] = ()

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveAwardSetType',
        elements=(
            Declaration('SynchronizedReserveAward', _SynchronizedReserveAward.shape, repeated=True),
        ),
    )


_SynchronizedReserveAwardSet = SynchronizedReserveAwardSet


class DASynchronizedReserveAwardSet(SynchronizedReserveAwardSet, frozen=True):
    pass


class RTSynchronizedReserveAwardSet(SynchronizedReserveAwardSet, frozen=True):
    pass


class AssignedReserveAwardHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    AreaName: str
    OfferMW: Decimal | float
    AwardedMW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'AssignedReserveAwardHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
            Declaration('OfferMW', simple_types.MWType, required=True),
            Declaration('AwardedMW', simple_types.MWType, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_AssignedReserveAwardHourly = AssignedReserveAwardHourly


class NonSynchronizedReserveAward(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    NonSynchronizedReserveAwardHourly: Iterable[_AssignedReserveAwardHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'NonSynchronizedReserveAwardType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('NonSynchronizedReserveAwardHourly', _AssignedReserveAwardHourly.shape, repeated=True),
        ),
    )


_NonSynchronizedReserveAward = NonSynchronizedReserveAward


class NonSynchronizedReserveAwardSet(XmlRecord, frozen=True, kw_only=True):
    NonSynchronizedReserveAward: Iterable[_NonSynchronizedReserveAward] = ()

    shape: ClassVar[Shape] = Shape(
        'NonSynchronizedReserveAwardSetType',
        elements=(
            Declaration('NonSynchronizedReserveAward', _NonSynchronizedReserveAward.shape, repeated=True),
        ),
    )


_NonSynchronizedReserveAwardSet = NonSynchronizedReserveAwardSet


class DANonSynchronizedReserveAwardSet(NonSynchronizedReserveAwardSet, frozen=True):
    pass


class SecondaryReserveAward(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    SecondaryReserveAwardHourly: Iterable[_AssignedReserveAwardHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'SecondaryReserveAwardType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('SecondaryReserveAwardHourly', _AssignedReserveAwardHourly.shape, repeated=True),
        ),
    )


_SecondaryReserveAward = SecondaryReserveAward


class SecondaryReserveAwardSet(XmlRecord, frozen=True, kw_only=True):
    SecondaryReserveAward: Iterable[_SecondaryReserveAward] = ()

    shape: ClassVar[Shape] = Shape(
        'SecondaryReserveAwardSetType',
        elements=(
            Declaration('SecondaryReserveAward', _SecondaryReserveAward.shape, repeated=True),
        ),
    )


_SecondaryReserveAwardSet = SecondaryReserveAwardSet


class DASecondaryReserveAwardSet(SecondaryReserveAwardSet, frozen=True):
    pass


class RTSecondaryReserveAwardSet(SecondaryReserveAwardSet, frozen=True):
    pass


class DSRDASynchronizedReserveAwardSet(SynchronizedReserveAwardSet, frozen=True):
    pass


class DSRRTSynchronizedReserveAwardSet(SynchronizedReserveAwardSet, frozen=True):
    pass


class DSRDASecondaryReserveAwardSet(SecondaryReserveAwardSet, frozen=True):
    pass


class DSRRTSecondaryReserveAwardSet(SecondaryReserveAwardSet, frozen=True):
    pass


class BilateralSchedule(XmlRecord, frozen=True, kw_only=True):
    Confirmed: bool
    BilateralID: int
    Buyer: str
    Seller: str
    MW: Decimal | float
    StartTime: datetime
    StopTime: datetime
    ConfirmationTime: datetime | None = None
    AreaName: str

    shape: ClassVar[Shape] = Shape(
        'BilateralScheduleType',
        elements=(
            Declaration('Confirmed', simple_types.xs_boolean, required=True),
            Declaration('BilateralID', simple_types.BilateralIdType, required=True),
            Declaration('Buyer', simple_types.ReportLabelType, required=True),
            Declaration('Seller', simple_types.ReportLabelType, required=True),
            Declaration('MW', simple_types.MWType, required=True),
            Declaration('StartTime', simple_types.xs_dateTime, required=True),
            Declaration('StopTime', simple_types.xs_dateTime, required=True),
            Declaration('ConfirmationTime', simple_types.xs_dateTime),
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
        ),
    )


_BilateralSchedule = BilateralSchedule


class BilateralSchedules(XmlRecord, frozen=True, kw_only=True):
    BilateralSchedule: Iterable[_BilateralSchedule] = ()

    shape: ClassVar[Shape] = Shape(
        'BilateralSchedulesType',
        elements=(
            Declaration('BilateralSchedule', _BilateralSchedule.shape, repeated=True),
        ),
    )


_BilateralSchedules = BilateralSchedules


class RegulationBilaterals(BilateralSchedules, frozen=True):
    pass


class SynchronizedBilateralSchedule(XmlRecord, frozen=True, kw_only=True):
    Confirmed: bool
    BilateralID: int
    Buyer: str
    Seller: str
    MW: Decimal | float | None = None
    Percent: Decimal | float | None = None
    StartTime: datetime
    StopTime: datetime
    ConfirmationTime: datetime | None = None
    AreaName: str

    shape: ClassVar[Shape] = Shape(
        'SynchronizedBilateralScheduleType',
        elements=(
            Declaration('Confirmed', simple_types.xs_boolean, required=True),
            Declaration('BilateralID', simple_types.BilateralIdType, required=True),
            Declaration('Buyer', simple_types.ReportLabelType, required=True),
            Declaration('Seller', simple_types.ReportLabelType, required=True),
            Declaration('MW', simple_types.MWType),
            Declaration('Percent', simple_types.MWType),
            Declaration('StartTime', simple_types.xs_dateTime, required=True),
            Declaration('StopTime', simple_types.xs_dateTime, required=True),
            Declaration('ConfirmationTime', simple_types.xs_dateTime),
            Declaration('AreaName', simple_types.ReportLabelType, required=True),
        ),
    )


_SynchronizedBilateralSchedule = SynchronizedBilateralSchedule


class SynchronizedReserveBilaterals(XmlRecord, frozen=True, kw_only=True):
    BilateralSchedule: Iterable[_SynchronizedBilateralSchedule] = ()

    shape: ClassVar[Shape] = Shape(
        'SynchronizedReserveBilateralsType',
        elements=(
            Declaration('BilateralSchedule', _SynchronizedBilateralSchedule.shape, repeated=True),
        ),
    )


_SynchronizedReserveBilaterals = SynchronizedReserveBilaterals


class NonSynchronizedReserveBilaterals(BilateralSchedules, frozen=True):
    pass


class SecondaryReserveBilaterals(BilateralSchedules, frozen=True):
    pass


class OutputForecastHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    MW: Decimal | float

    shape: ClassVar[Shape] = Shape(
        'OutputForecastHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('MW', simple_types.MWType, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_OutputForecastHourly = OutputForecastHourly


class WindForecast(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    WindForecastHourly: Iterable[_OutputForecastHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'WindForecastType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('WindForecastHourly', _OutputForecastHourly.shape, repeated=True),
        ),
    )


_WindForecast = WindForecast


class WindForecastSet(XmlRecord, frozen=True, kw_only=True):
    WindForecast: Iterable[_WindForecast] = ()

    shape: ClassVar[Shape] = Shape(
        'WindForecastSetType',
        elements=(
            Declaration('WindForecast', _WindForecast.shape, repeated=True),
        ),
    )


_WindForecastSet = WindForecastSet


class SolarForecast(XmlRecord, frozen=True, kw_only=True):
    location: str
    day: date
    SolarForecastHourly: Iterable[_OutputForecastHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'SolarForecastType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('SolarForecastHourly', _OutputForecastHourly.shape, repeated=True),
        ),
    )


_SolarForecast = SolarForecast


class SolarForecastSet(XmlRecord, frozen=True, kw_only=True):
    SolarForecast: Iterable[_SolarForecast] = ()

    shape: ClassVar[Shape] = Shape(
        'SolarForecastSetType',
        elements=(
            Declaration('SolarForecast', _SolarForecast.shape, repeated=True),
        ),
    )


_SolarForecastSet = SolarForecastSet


class DSRRegistration(XmlRecord, frozen=True, kw_only=True):
    location: str
    RegistrationId: int
    EffectiveDay: date
    TerminationDay: date
    DSRName: str
    CSPOrgName: str
    RegEnabled: bool
    RegDEnabled: bool
    SpinEnabled: bool
    SecondaryEnabled: bool
    FlexibleEnabled: bool

    shape: ClassVar[Shape] = Shape(
        'DSRRegistrationType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('RegistrationId', simple_types.xs_long, required=True),
            Declaration('EffectiveDay', simple_types.xs_date, required=True),
            Declaration('TerminationDay', simple_types.xs_date, required=True),
            Declaration('DSRName', simple_types.xs_token, required=True),
            Declaration('CSPOrgName', simple_types.xs_token, required=True),
            Declaration('RegEnabled', simple_types.xs_boolean, required=True),
            Declaration('RegDEnabled', simple_types.xs_boolean, required=True),
            Declaration('SpinEnabled', simple_types.xs_boolean, required=True),
            Declaration('SecondaryEnabled', simple_types.xs_boolean, required=True),
            Declaration('FlexibleEnabled', simple_types.xs_boolean, required=True),
        ),
    )


_DSRRegistration = DSRRegistration


class DSRRegistrationSet(XmlRecord, frozen=True, kw_only=True):
    DSRRegistration: Iterable[_DSRRegistration] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRRegistrationSetType',
        elements=(
            Declaration('DSRRegistration', _DSRRegistration.shape, repeated=True),
        ),
    )


_DSRRegistrationSet = DSRRegistrationSet


class ActiveSubzoneHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    SubzoneName: str
    SynchronizedReserve: bool
    PrimaryReserve: bool
    ThirtyMinuteReserve: bool

    shape: ClassVar[Shape] = Shape(
        'ActiveSubzoneHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('SubzoneName', simple_types.ReportLabelType, required=True),
            Declaration('SynchronizedReserve', simple_types.xs_boolean, required=True),
            Declaration('PrimaryReserve', simple_types.xs_boolean, required=True),
            Declaration('ThirtyMinuteReserve', simple_types.xs_boolean, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_ActiveSubzoneHourly = ActiveSubzoneHourly


class ActiveSubzone(XmlRecord, frozen=True, kw_only=True):
    day: date
    ActiveSubzoneHourly: Iterable[_ActiveSubzoneHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'ActiveSubzoneType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ActiveSubzoneHourly', _ActiveSubzoneHourly.shape, repeated=True),
        ),
    )


_ActiveSubzone = ActiveSubzone


class ActiveSubzoneSet(XmlRecord, frozen=True, kw_only=True):
    ActiveSubzone: _ActiveSubzone

    shape: ClassVar[Shape] = Shape(
        'ActiveSubzoneSetType',
        elements=(
            Declaration('ActiveSubzone', _ActiveSubzone.shape, required=True),
        ),
    )


_ActiveSubzoneSet = ActiveSubzoneSet


class TPSScheduleSwitchByLocation(XmlRecord, frozen=True, kw_only=True):
    location: str
    OrigScheduleName: str
    OrigScheduleType: str
    NewScheduleName: str
    NewScheduleType: str

    shape: ClassVar[Shape] = Shape(
        'TPSScheduleSwitchByLocationType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
        ),
        elements=(
            Declaration('OrigScheduleName', simple_types.ScheduleShortNameType, required=True),
            Declaration('OrigScheduleType', simple_types.TPSScheduleLabelType, required=True),
            Declaration('NewScheduleName', simple_types.ScheduleShortNameType, required=True),
            Declaration('NewScheduleType', simple_types.TPSScheduleLabelType, required=True),
        ),
    )


_TPSScheduleSwitchByLocation = TPSScheduleSwitchByLocation


class TPSScheduleSwitchHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    TPSScheduleSwitchByLocation: Iterable[_TPSScheduleSwitchByLocation] = ()

    shape: ClassVar[Shape] = Shape(
        'TPSScheduleSwitchHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('TPSScheduleSwitchByLocation', _TPSScheduleSwitchByLocation.shape, repeated=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_TPSScheduleSwitchHourly = TPSScheduleSwitchHourly


class TPSScheduleSwitch(XmlRecord, frozen=True, kw_only=True):
    day: date
    TPSScheduleSwitchHourly: Iterable[_TPSScheduleSwitchHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'TPSScheduleSwitchType',
        attributes=(
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('TPSScheduleSwitchHourly', _TPSScheduleSwitchHourly.shape, repeated=True),
        ),
    )


_TPSScheduleSwitch = TPSScheduleSwitch


class TPSScheduleSwitchSet(XmlRecord, frozen=True, kw_only=True):
    TPSScheduleSwitch: _TPSScheduleSwitch | None = None

    shape: ClassVar[Shape] = Shape(
        'TPSScheduleSwitchSetType',
        elements=(
            Declaration('TPSScheduleSwitch', _TPSScheduleSwitch.shape),
        ),
    )


_TPSScheduleSwitchSet = TPSScheduleSwitchSet


class ScheduleCompositeOfferHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    ColdStartupCost: Decimal | float
    NoLoadCost: Decimal | float
    IncrementalOfferAtEconomicMax: Decimal | float
    CalculatedCompositeOffer: Decimal | float
    ColdStartupCostValid: bool
    NoLoadIncrementalValid: bool
    MinimumDowntime: Decimal | float
    HotStartupTime: Decimal | float
    NotificationTime: Decimal | float
    EconomicMax: Decimal | float
    Slope: bool

    shape: ClassVar[Shape] = Shape(
        'ScheduleCompositeOfferHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('ColdStartupCost', simple_types.PriceType, required=True),
            Declaration('NoLoadCost', simple_types.PriceType, required=True),
            Declaration('IncrementalOfferAtEconomicMax', simple_types.PriceType, required=True),
            Declaration('CalculatedCompositeOffer', simple_types.PriceType, required=True),
            Declaration('ColdStartupCostValid', simple_types.xs_boolean, required=True),
            Declaration('NoLoadIncrementalValid', simple_types.xs_boolean, required=True),
            Declaration('MinimumDowntime', simple_types.ScheduleHoursType, required=True),
            Declaration('HotStartupTime', simple_types.ScheduleHoursType, required=True),
            Declaration('NotificationTime', simple_types.ScheduleHoursType, required=True),
            Declaration('EconomicMax', simple_types.MWType, required=True),
            Declaration('Slope', simple_types.xs_boolean, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_ScheduleCompositeOfferHourly = ScheduleCompositeOfferHourly


class ScheduleCompositeOffer(XmlRecord, frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    ScheduleCompositeOfferHourly: Iterable[_ScheduleCompositeOfferHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleCompositeOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('ScheduleCompositeOfferHourly', _ScheduleCompositeOfferHourly.shape, repeated=True),
        ),
    )


_ScheduleCompositeOffer = ScheduleCompositeOffer


class ScheduleCompositeOfferSet(XmlRecord, frozen=True, kw_only=True):
    ScheduleCompositeOffer: Iterable[_ScheduleCompositeOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'ScheduleCompositeOfferSetType',
        elements=(
            Declaration('ScheduleCompositeOffer', _ScheduleCompositeOffer.shape, repeated=True),
        ),
    )


_ScheduleCompositeOfferSet = ScheduleCompositeOfferSet


class DSRScheduleCompositeOfferHourly(XmlRecord, frozen=True, kw_only=True):
    hour: int
    isDuplicateHour: bool = False
    ShutdownCost: Decimal | float
    IncrementalOfferAtEconomicMax: Decimal | float
    CalculatedCompositeOffer: Decimal | float
    ShutdownCostValid: bool
    MinimumDowntime: Decimal | float
    EconomicMax: Decimal | float
    Slope: bool

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleCompositeOfferHourlyType',
        attributes=(
            Declaration('hour', simple_types.HourEndingType, required=True),
            Declaration('isDuplicateHour', simple_types.xs_boolean),
        ),
        elements=(
            Declaration('ShutdownCost', simple_types.PriceType, required=True),
            Declaration('IncrementalOfferAtEconomicMax', simple_types.PriceType, required=True),
            Declaration('CalculatedCompositeOffer', simple_types.PriceType, required=True),
            Declaration('ShutdownCostValid', simple_types.xs_boolean, required=True),
            Declaration('MinimumDowntime', simple_types.ScheduleHoursType, required=True),
            Declaration('EconomicMax', simple_types.MWType, required=True),
            Declaration('Slope', simple_types.xs_boolean, required=True),
        ),
        key=('hour', 'isDuplicateHour'),
    )


_DSRScheduleCompositeOfferHourly = DSRScheduleCompositeOfferHourly


class DSRScheduleCompositeOffer(XmlRecord, frozen=True, kw_only=True):
    location: str
    schedule: int
    day: date
    DSRScheduleCompositeOfferHourly: Iterable[_DSRScheduleCompositeOfferHourly] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleCompositeOfferType',
        attributes=(
            Declaration('location', simple_types.LocationType, required=True),
            Declaration('schedule', simple_types.ScheduleType, required=True),
            Declaration('day', simple_types.xs_date, required=True),
        ),
        elements=(
            Declaration('DSRScheduleCompositeOfferHourly', _DSRScheduleCompositeOfferHourly.shape, repeated=True),
        ),
    )


_DSRScheduleCompositeOffer = DSRScheduleCompositeOffer


class DSRScheduleCompositeOfferSet(XmlRecord, frozen=True, kw_only=True):
    DSRScheduleCompositeOffer: Iterable[_DSRScheduleCompositeOffer] = ()

    shape: ClassVar[Shape] = Shape(
        'DSRScheduleCompositeOfferSetType',
        elements=(
            Declaration('DSRScheduleCompositeOffer', _DSRScheduleCompositeOffer.shape, repeated=True),
        ),
    )


_DSRScheduleCompositeOfferSet = DSRScheduleCompositeOfferSet


class QueryResponse(XmlRecord, frozen=True, kw_only=True):
    Error: Iterable[_Error] = ()
    DemandBidSet: Iterable[_DemandBidSet] = ()
    VirtualBidSet: Iterable[_VirtualBidSet] = ()
    Portfolios: Iterable[_PortfolioList] = ()
    BidNodes: Iterable[_BidNodes] = ()
    NodeList: Iterable[_NodeList] = ()
    UpToTransactionSet: Iterable[_UpToTransactionSet] = ()
    PseudoTieTransactionSet: Iterable[_PseudoTieTransactionSet] = ()
    PRDHourlyDailySet: Iterable[_PRDHourlyDailySet] = ()
    PRDResponseCurveSet: Iterable[_PRDResponseCurveSet] = ()
    NewUpToTransactionID: Iterable[_NewUpToTransactionID] = ()
    DistributionFactors: Iterable[requests.DistributionFactors] = ()
    DemandBidCap: Iterable[_DemandBidCap] = ()
    DSRSchedulesSet: Iterable[_DSRSchedulesSet] = ()
    DSRScheduleOfferSet: Iterable[_DSRScheduleOfferSet] = ()
    DSRScheduleDetailSet: Iterable[_DSRScheduleDetailSet] = ()
    DSRScheduleSelectionSet: Iterable[_DSRScheduleSelectionSet] = ()
    DSRScheduleOfferUpdateSet: Iterable[_DSRScheduleOfferUpdateSet] = ()
    AllDSRScheduleDetailSet: Iterable[_DSRScheduleDetailSet] = ()
    AllDSRScheduleSelectionSet: Iterable[_DSRScheduleSelectionSet] = ()
    UnitSchedulesSet: Iterable[_UnitSchedulesSet] = ()
    ScheduleOfferSet: Iterable[_ScheduleOfferSet] = ()
    AllScheduleOfferSet: Iterable[_ScheduleOfferSet] = ()
    ScheduleDetailSet: Iterable[_ScheduleDetailSet] = ()
    AllScheduleDetailSet: Iterable[_ScheduleDetailSet] = ()
    ScheduleSelectionSet: Iterable[_ScheduleSelectionSet] = ()
    AllScheduleSelectionSet: Iterable[_ScheduleSelectionSet] = ()
    ScheduleOfferUpdateSet: Iterable[_ScheduleOfferUpdateSet] = ()
    AllScheduleOfferUpdateSet: Iterable[_ScheduleOfferUpdateSet] = ()
    ScheduleDetailUpdateSet: Iterable[_ScheduleDetailUpdateSet] = ()
    AllScheduleDetailUpdateSet: Iterable[_ScheduleDetailUpdateSet] = ()
    ScheduleAvailabilityUpdateSet: Iterable[_ScheduleAvailabilityUpdateSet] = ()
    AllScheduleAvailabilityUpdateSet: Iterable[_ScheduleAvailabilityUpdateSet] = ()
    ScheduleRestrictionSet: Iterable[_ScheduleRestrictionSet] = ()
    AllScheduleRestrictionSet: Iterable[_ScheduleRestrictionSet] = ()
    ScheduleSwitchSet: Iterable[_ScheduleSwitchSet] = ()
    ScheduleGasNominationSet: Iterable[_ScheduleGasNominationSet] = ()
    FuelPriceExceptionsSet: Iterable[_FuelPriceExceptionsSet] = ()
    ScheduleDefinitions: Iterable[_ScheduleDefinitions] = ()
    FuelTypeSet: Iterable[_FuelTypeSet] = ()
    ScheduleOfferPriceCapSet: Iterable[_ScheduleOfferPriceCapSet] = ()
    UnitDetailSet: Iterable[_UnitDetailSet] = ()
    UnitUpdateSet: Iterable[_UnitUpdateSet] = ()
    DSRDetailSet: Iterable[_DSRDetailSet] = ()
    DSRUpdateSet: Iterable[_DSRUpdateSet] = ()
    StorageUpdateSet: Iterable[_StorageUpdateSet] = ()
    UnitRampRateSet: Iterable[_UnitRampRateSet] = ()
    UnitLimitationsSet: Iterable[_UnitLimitationsSet] = ()
    ExceptionParameterLimits: Iterable[_ExceptionParameterLimitsReply] = ()
    UnitParameterLimitSet: Iterable[_UnitParameterLimitSet] = ()
    WeatherForecast: Iterable[requests.WeatherForecast] = ()
    RegulationOfferSet: Iterable[_RegulationOfferSet] = ()
    RegulationUpdateSet: Iterable[_RegulationUpdateSet] = ()
    RegulationAvailabilityUpdateSet: Iterable[_RegulationAvailabilityUpdateSet] = ()
    DSRRegulationOfferSet: Iterable[_DSRRegulationOfferSet] = ()
    DSRRegulationUpdateSet: Iterable[_DSRRegulationUpdateSet] = ()
    DSRRegulationAvailabilityUpdateSet: Iterable[_DSRRegulationAvailabilityUpdateSet] = ()
    SynchronizedReserveOfferSet: Iterable[_SynchronizedReserveOfferSet] = ()
    SynchronizedReserveUpdateSet: Iterable[_SynchronizedReserveUpdateSet] = ()
    NonSynchronizedReserveOfferSet: Iterable[_NonSynchronizedReserveOfferSet] = ()
    NonSynchronizedReserveUpdateSet: Iterable[_NonSynchronizedReserveUpdateSet] = ()
    SecondaryReserveOfferSet: Iterable[_SecondaryReserveOfferSet] = ()
    SecondaryReserveUpdateSet: Iterable[_SecondaryReserveUpdateSet] = ()
    DSRSynchronizedReserveOfferSet: Iterable[_DSRSynchronizedReserveOfferSet] = ()
    DSRSynchronizedReserveUpdateSet: Iterable[_DSRSynchronizedReserveUpdateSet] = ()
    DSRSecondaryReserveOfferSet: Iterable[_DSRSecondaryReserveOfferSet] = ()
    DSRSecondaryReserveUpdateSet: Iterable[_DSRSecondaryReserveUpdateSet] = ()
    IFPUnitOfferSet: Iterable[_IFPUnitOfferSet] = ()
    IFPUnitUpdateSet: Iterable[_IFPUnitUpdateSet] = ()
    IFPAreaForecastSet: Iterable[_IFPAreaForecastSet] = ()
    BindingLimits: Iterable[_BindingLimits] = ()
    DemandSummary: Iterable[_DemandSummary] = ()
    DispatchLambdaSet: Iterable[_DispatchLambdaSet] = ()
    InterfaceLimits: Iterable[_InterfaceLimits] = ()
    MarketPricesSet: Iterable[_MarketPricesSet] = ()
    MarketResultsSet: Iterable[_MarketResultsSet] = ()
    MessageSet: Iterable[_MessageSet] = ()
    NetTieSchedule: Iterable[_NetTieSchedule] = ()
    PseudoTieTransactionResultsSet: Iterable[_PseudoTieTransactionResultsSet] = ()
    RASchedMW: Iterable[_RASchedMW] = ()
    UpToTransactionResultsSet: Iterable[_UpToTransactionResultsSet] = ()
    DASchedMW: Iterable[_DASchedMW] = ()
    RegulationResults: Iterable[_RegulationResults] = ()
    DASynchronizedReserveResults: Iterable[_DASynchronizedReserveResults] = ()
    RTSynchronizedReserveResults: Iterable[_RTSynchronizedReserveResults] = ()
    DAPrimaryReserveResults: Iterable[_DAPrimaryReserveResults] = ()
    RTPrimaryReserveResults: Iterable[_RTPrimaryReserveResults] = ()
    DA30MinuteReserveResults: Iterable[_DA30MinuteReserveResults] = ()
    RT30MinuteReserveResults: Iterable[_RT30MinuteReserveResults] = ()
    RegulationAwardSet: Iterable[_RegulationAwardSet] = ()
    DSRRegulationAwardSet: Iterable[_RegulationAwardSet] = ()
    DASynchronizedReserveAwardSet: Iterable[_SynchronizedReserveAwardSet] = ()
    RTSynchronizedReserveAwardSet: Iterable[_SynchronizedReserveAwardSet] = ()
    DANonSynchronizedReserveAwardSet: Iterable[_NonSynchronizedReserveAwardSet] = ()
    DASecondaryReserveAwardSet: Iterable[_SecondaryReserveAwardSet] = ()
    RTSecondaryReserveAwardSet: Iterable[_SecondaryReserveAwardSet] = ()
    DSRDASynchronizedReserveAwardSet: Iterable[_SynchronizedReserveAwardSet] = ()
    DSRRTSynchronizedReserveAwardSet: Iterable[_SynchronizedReserveAwardSet] = ()
    DSRDASecondaryReserveAwardSet: Iterable[_SecondaryReserveAwardSet] = ()
    DSRRTSecondaryReserveAwardSet: Iterable[_SecondaryReserveAwardSet] = ()
    RegulationBilaterals: Iterable[_BilateralSchedules] = ()
    SynchronizedReserveBilaterals: Iterable[_SynchronizedReserveBilaterals] = ()
    NonSynchronizedReserveBilaterals: Iterable[_BilateralSchedules] = ()
    SecondaryReserveBilaterals: Iterable[_BilateralSchedules] = ()
    WindForecastSet: Iterable[_WindForecastSet] = ()
    SolarForecastSet: Iterable[_SolarForecastSet] = ()
    DSRRegistrationSet: Iterable[_DSRRegistrationSet] = ()
    ActiveSubzoneSet: Iterable[_ActiveSubzoneSet] = ()
    TPSScheduleSwitchSet: Iterable[_TPSScheduleSwitchSet] = ()
    ScheduleCompositeOfferSet: Iterable[_ScheduleCompositeOfferSet] = ()
    DSRScheduleCompositeOfferSet: Iterable[_DSRScheduleCompositeOfferSet] = ()

    shape: ClassVar[Shape] = Shape(
        'QueryResponse',
        elements=(
            Declaration('Error', _Error.shape, repeated=True, in_choice=True),
            Declaration('DemandBidSet', _DemandBidSet.shape, repeated=True, in_choice=True),
            Declaration('VirtualBidSet', _VirtualBidSet.shape, repeated=True, in_choice=True),
            Declaration('Portfolios', _PortfolioList.shape, repeated=True, in_choice=True),
            Declaration('BidNodes', _BidNodes.shape, repeated=True, in_choice=True),
            Declaration('NodeList', _NodeList.shape, repeated=True, in_choice=True),
            Declaration('UpToTransactionSet', _UpToTransactionSet.shape, repeated=True, in_choice=True),
            Declaration('PseudoTieTransactionSet', _PseudoTieTransactionSet.shape, repeated=True, in_choice=True),
            Declaration('PRDHourlyDailySet', _PRDHourlyDailySet.shape, repeated=True, in_choice=True),
            Declaration('PRDResponseCurveSet', _PRDResponseCurveSet.shape, repeated=True, in_choice=True),
            Declaration('NewUpToTransactionID', _NewUpToTransactionID.shape, repeated=True, in_choice=True),
            Declaration('DistributionFactors', requests.DistributionFactors.shape, repeated=True, in_choice=True),
            Declaration('DemandBidCap', _DemandBidCap.shape, repeated=True, in_choice=True),
            Declaration('DSRSchedulesSet', _DSRSchedulesSet.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleOfferSet', _DSRScheduleOfferSet.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleDetailSet', _DSRScheduleDetailSet.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleSelectionSet', _DSRScheduleSelectionSet.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleOfferUpdateSet', _DSRScheduleOfferUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('AllDSRScheduleDetailSet', _DSRScheduleDetailSet.shape, repeated=True, in_choice=True),
            Declaration('AllDSRScheduleSelectionSet', _DSRScheduleSelectionSet.shape, repeated=True, in_choice=True),
            Declaration('UnitSchedulesSet', _UnitSchedulesSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleOfferSet', _ScheduleOfferSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleOfferSet', _ScheduleOfferSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleDetailSet', _ScheduleDetailSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleDetailSet', _ScheduleDetailSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleSelectionSet', _ScheduleSelectionSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleSelectionSet', _ScheduleSelectionSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleOfferUpdateSet', _ScheduleOfferUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleOfferUpdateSet', _ScheduleOfferUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleDetailUpdateSet', _ScheduleDetailUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleDetailUpdateSet', _ScheduleDetailUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleAvailabilityUpdateSet', _ScheduleAvailabilityUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleAvailabilityUpdateSet', _ScheduleAvailabilityUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleRestrictionSet', _ScheduleRestrictionSet.shape, repeated=True, in_choice=True),
            Declaration('AllScheduleRestrictionSet', _ScheduleRestrictionSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleSwitchSet', _ScheduleSwitchSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleGasNominationSet', _ScheduleGasNominationSet.shape, repeated=True, in_choice=True),
            Declaration('FuelPriceExceptionsSet', _FuelPriceExceptionsSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleDefinitions', _ScheduleDefinitions.shape, repeated=True, in_choice=True),
            Declaration('FuelTypeSet', _FuelTypeSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleOfferPriceCapSet', _ScheduleOfferPriceCapSet.shape, repeated=True, in_choice=True),
            Declaration('UnitDetailSet', _UnitDetailSet.shape, repeated=True, in_choice=True),
            Declaration('UnitUpdateSet', _UnitUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('DSRDetailSet', _DSRDetailSet.shape, repeated=True, in_choice=True),
            Declaration('DSRUpdateSet', _DSRUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('StorageUpdateSet', _StorageUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('UnitRampRateSet', _UnitRampRateSet.shape, repeated=True, in_choice=True),
            Declaration('UnitLimitationsSet', _UnitLimitationsSet.shape, repeated=True, in_choice=True),
            Declaration('ExceptionParameterLimits', _ExceptionParameterLimitsReply.shape, repeated=True, in_choice=True),
            Declaration('UnitParameterLimitSet', _UnitParameterLimitSet.shape, repeated=True, in_choice=True),
            Declaration('WeatherForecast', requests.WeatherForecast.shape, repeated=True, in_choice=True),
            Declaration('RegulationOfferSet', _RegulationOfferSet.shape, repeated=True, in_choice=True),
            Declaration('RegulationUpdateSet', _RegulationUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('RegulationAvailabilityUpdateSet', _RegulationAvailabilityUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationOfferSet', _DSRRegulationOfferSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationUpdateSet', _DSRRegulationUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationAvailabilityUpdateSet', _DSRRegulationAvailabilityUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('SynchronizedReserveOfferSet', _SynchronizedReserveOfferSet.shape, repeated=True, in_choice=True),
            Declaration('SynchronizedReserveUpdateSet', _SynchronizedReserveUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('NonSynchronizedReserveOfferSet', _NonSynchronizedReserveOfferSet.shape, repeated=True, in_choice=True),
            Declaration('NonSynchronizedReserveUpdateSet', _NonSynchronizedReserveUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('SecondaryReserveOfferSet', _SecondaryReserveOfferSet.shape, repeated=True, in_choice=True),
            Declaration('SecondaryReserveUpdateSet', _SecondaryReserveUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('DSRSynchronizedReserveOfferSet', _DSRSynchronizedReserveOfferSet.shape, repeated=True, in_choice=True),
            Declaration('DSRSynchronizedReserveUpdateSet', _DSRSynchronizedReserveUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('DSRSecondaryReserveOfferSet', _DSRSecondaryReserveOfferSet.shape, repeated=True, in_choice=True),
            Declaration('DSRSecondaryReserveUpdateSet', _DSRSecondaryReserveUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('IFPUnitOfferSet', _IFPUnitOfferSet.shape, repeated=True, in_choice=True),
            Declaration('IFPUnitUpdateSet', _IFPUnitUpdateSet.shape, repeated=True, in_choice=True),
            Declaration('IFPAreaForecastSet', _IFPAreaForecastSet.shape, repeated=True, in_choice=True),
            Declaration('BindingLimits', _BindingLimits.shape, repeated=True, in_choice=True),
            Declaration('DemandSummary', _DemandSummary.shape, repeated=True, in_choice=True),
            Declaration('DispatchLambdaSet', _DispatchLambdaSet.shape, repeated=True, in_choice=True),
            Declaration('InterfaceLimits', _InterfaceLimits.shape, repeated=True, in_choice=True),
            Declaration('MarketPricesSet', _MarketPricesSet.shape, repeated=True, in_choice=True),
            Declaration('MarketResultsSet', _MarketResultsSet.shape, repeated=True, in_choice=True),
            Declaration('MessageSet', _MessageSet.shape, repeated=True, in_choice=True),
            Declaration('NetTieSchedule', _NetTieSchedule.shape, repeated=True, in_choice=True),
            Declaration('PseudoTieTransactionResultsSet', _PseudoTieTransactionResultsSet.shape, repeated=True, in_choice=True),
            Declaration('RASchedMW', _RASchedMW.shape, repeated=True, in_choice=True),
            Declaration('UpToTransactionResultsSet', _UpToTransactionResultsSet.shape, repeated=True, in_choice=True),
            Declaration('DASchedMW', _DASchedMW.shape, repeated=True, in_choice=True),
            Declaration('RegulationResults', _RegulationResults.shape, repeated=True, in_choice=True),
            Declaration('DASynchronizedReserveResults', _DASynchronizedReserveResults.shape, repeated=True, in_choice=True),
            Declaration('RTSynchronizedReserveResults', _RTSynchronizedReserveResults.shape, repeated=True, in_choice=True),
            Declaration('DAPrimaryReserveResults', _DAPrimaryReserveResults.shape, repeated=True, in_choice=True),
            Declaration('RTPrimaryReserveResults', _RTPrimaryReserveResults.shape, repeated=True, in_choice=True),
            Declaration('DA30MinuteReserveResults', _DA30MinuteReserveResults.shape, repeated=True, in_choice=True),
            Declaration('RT30MinuteReserveResults', _RT30MinuteReserveResults.shape, repeated=True, in_choice=True),
            Declaration('RegulationAwardSet', _RegulationAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRegulationAwardSet', _RegulationAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DASynchronizedReserveAwardSet', _SynchronizedReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('RTSynchronizedReserveAwardSet', _SynchronizedReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DANonSynchronizedReserveAwardSet', _NonSynchronizedReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DASecondaryReserveAwardSet', _SecondaryReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('RTSecondaryReserveAwardSet', _SecondaryReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DSRDASynchronizedReserveAwardSet', _SynchronizedReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRTSynchronizedReserveAwardSet', _SynchronizedReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DSRDASecondaryReserveAwardSet', _SecondaryReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRTSecondaryReserveAwardSet', _SecondaryReserveAwardSet.shape, repeated=True, in_choice=True),
            Declaration('RegulationBilaterals', _BilateralSchedules.shape, repeated=True, in_choice=True),
            Declaration('SynchronizedReserveBilaterals', _SynchronizedReserveBilaterals.shape, repeated=True, in_choice=True),
            Declaration('NonSynchronizedReserveBilaterals', _BilateralSchedules.shape, repeated=True, in_choice=True),
            Declaration('SecondaryReserveBilaterals', _BilateralSchedules.shape, repeated=True, in_choice=True),
            Declaration('WindForecastSet', _WindForecastSet.shape, repeated=True, in_choice=True),
            Declaration('SolarForecastSet', _SolarForecastSet.shape, repeated=True, in_choice=True),
            Declaration('DSRRegistrationSet', _DSRRegistrationSet.shape, repeated=True, in_choice=True),
            Declaration('ActiveSubzoneSet', _ActiveSubzoneSet.shape, repeated=True, in_choice=True),
            Declaration('TPSScheduleSwitchSet', _TPSScheduleSwitchSet.shape, repeated=True, in_choice=True),
            Declaration('ScheduleCompositeOfferSet', _ScheduleCompositeOfferSet.shape, repeated=True, in_choice=True),
            Declaration('DSRScheduleCompositeOfferSet', _DSRScheduleCompositeOfferSet.shape, repeated=True, in_choice=True),
        ),
    )


_QueryResponse = QueryResponse
