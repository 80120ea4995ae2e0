"""The queries that PJM's gateway listed in a schema fault of October 2023, in its order."""

_SUBJECTS = """
    BindingLimits BidNodes DemandBid DemandSummary DispatchLambda DistributionFactors DSRDetail
    DSRRegistration DSRRegulationOffer DSRRegulationUpdate DSRSRREGAward DSRSchedules
    DSRScheduleDefinitions DSRScheduleDetail DSRScheduleOffer DSRScheduleOfferUpdate
    DSRScheduleCompositeOffer DSRScheduleSelection DSRUpdate InterfaceLimits MarketPrices
    MarketResults Messages NetTieSchedule NodeList Portfolios RASchedMW RegulationBilaterals
    RegulationOffer RegulationResults RegulationUpdate SchedReserveBilaterals
    ScheduleDefinitions ScheduleDetail ScheduleDetailUpdate ScheduleOffer ScheduleUpdate
    ScheduleOfferPriceCaps ScheduleCompositeOffer ScheduleSelection ScheduleSwitch
    AllDSRScheduleDetail AllDSRScheduleSelection AllScheduleDetail AllScheduleDetailUpdate
    AllScheduleOffer AllScheduleUpdate AllScheduleSelection AllScheduleAvailabilityUpdate
    AllScheduleGasNomination AllScheduleRestriction Thresholds UnitDetail UnitParameterLimit
    ExceptionParameterLimits GetUnitParameterLimits UnitSchedules UnitUpdate UnitRampRates
    VirtualBid WeatherForecast IFPUnitUpdate IFPUnitOffer IFPAreaForecast OPCFuelTypes
    OPCOpportunityCosts OPCUnitParameters OPCDeliveredFuel OPCDeliveredFuelMonthly OPCOutages
    OPCForecastedAllowance UpToTransactions NewUpToTransactionID UpToTransactionResults
    PseudoTieTransactions PseudoTieTransactionResults PRDResponseCurve PRDHourly WindForecast
    DASchedMW DemandBidCap ScheduleAvailabilityUpdate ScheduleGasNomination ScheduleRestriction
    RTScheduleUseCost FuelTypes TPSScheduleSwitch SolarForecast UnitLimitations
    FuelPriceExceptions StorageUpdate DASynchronizedReserveResults RTSynchronizedReserveResults
    DAPrimaryReserveResults RTPrimaryReserveResults DA30MinuteReserveResults
    RT30MinuteReserveResults NonSynchronizedReserveOffer NonSynchronizedReserveUpdate
    SecondaryReserveOffer SecondaryReserveUpdate SynchronizedReserveOffer
    SynchronizedReserveUpdate DSRSecondaryReserveOffer DSRSecondaryReserveUpdate
    DSRSynchronizedReserveOffer DSRSynchronizedReserveUpdate RegulationAward
    DASynchronizedReserveAward RTSynchronizedReserveAward DANonSynchronizedReserveAward
    DASecondaryReserveAward RTSecondaryReserveAward DSRRegulationAward
    DSRDASynchronizedReserveAward DSRRTSynchronizedReserveAward DSRDASecondaryReserveAward
    DSRRTSecondaryReserveAward ActiveSubzone SecondaryReserveBilaterals
    SynchronizedReserveBilaterals NonSynchronizedReserveBilaterals
"""
LIVE_QUERIES = tuple(f"Query{subject}" for subject in _SUBJECTS.split())
