format: 1
title: Every Markets Gateway query has rows for ACME, and every reply element appears
about: |
  For `isosim exec --setup busy-day`, to give a client's parsers something to read. It ends at 17:30
  on 2025-07-16. Every query has rows for that day, and the day-ahead reports for 2025-07-17 too.
start: 2025-07-15 09:00
steps:
  - say: The afternoons are short of supply, and ACME's turbine is price capped
    world:
      nodes:
        51292: {virtuals: false}
      demand_resources:
        91000002:
          name: ACME CURTAILMENT 2
          account: ACME
          node: 8445784
          max_mw: 12
          schedules: {2: {name: CURTAIL2, description: Curtailment offer}}
        91000003: {name: ACME CURTAILMENT 3, account: ACME, node: 51291, max_mw: 3}
      bidding:
        demand_caps: {ACME: {51292: 250}}
      market:
        reserves: {subzone: {thirty_minute_mw: 2900}}
        conditions:
          heat: {type: scale_load, factor: 1.15, hours: [16, 17, 18, 19]}
          shortage: {type: scale_load, factor: 1.25, hours: [16]}
          outage: {type: limit_interface, interface: EASTERN, limit_mw: 4000, hours: [15, 16, 17]}
          capped: {type: cap_price, unit: 90000002, contingency: Loss of a 500 kV line, hours: [17]}
          capped-later: {type: cap_price, unit: 90000002, constraint: AP SOUTH, hours: [18]}
      schedules:
        verified_prices: {90000002: 1160}
        lmp_capped: [79]
      ancillary:
        performance_scores: {90000001: 0.84, 90000005: 0.98, 91000002: 0.77}
      reports:
        pivotal: [90000001, 91000002]
        bilaterals:
          700006: {product: synchronized, seller: BOLT, buyer: ACME, percent: 12.5}
          700007: &peak-hours
            product: regulation
            seller: ACME
            buyer: BOLT
            mw: 7.5
            start_time: "07:00"
            stop_time: "23:00"
            confirmed: 2025-07-14
            in_subzone: true
          700008: {<<: *peak-hours, product: synchronized}
          700009: {<<: *peak-hours, product: non_synchronized}
          700010: {<<: *peak-hours, product: secondary}
          700011: {product: synchronized, seller: ACME, buyer: BOLT, percent: 5}
          700012: {product: non_synchronized, seller: BOLT, buyer: ACME, mw: 4}
          700013: {product: secondary, seller: BOLT, buyer: ACME, mw: 6}
        registrations:
          91000002: {regulation_d: true, effective: 2025-07-01, termination: 2025-09-30}
          91000003: {regulation: false, synchronized: false, secondary: false, flexible: false}

  - say: What ACME's resources can do
    submit: |
      <UnitSchedules location="90000002">
        <UnitSchedule schedule="1"><ScheduleName>CTCOST</ScheduleName><ScheduleDescription>Cost-based offer</ScheduleDescription></UnitSchedule>
        <UnitSchedule schedule="99"><ScheduleName>CTPRICE</ScheduleName><ScheduleDescription>Price-based offer</ScheduleDescription></UnitSchedule>
      </UnitSchedules>
      <UnitSchedules location="90000003">
        <UnitSchedule schedule="2"><ScheduleName>WINDCOST</ScheduleName><ScheduleDescription>Cost-based offer</ScheduleDescription></UnitSchedule>
        <UnitSchedule schedule="79"><ScheduleName>WINDPLS</ScheduleName><ScheduleDescription>Parameter-limited offer</ScheduleDescription></UnitSchedule>
      </UnitSchedules>
      <UnitSchedules location="90000006">
        <UnitSchedule schedule="99"><ScheduleName>MARKET</ScheduleName><ScheduleDescription>Market offer</ScheduleDescription></UnitSchedule>
      </UnitSchedules>
      <UnitDetail location="90000002" day="$(tomorrow)">
        <DefaultCommitStatus>Economic</DefaultCommitStatus><FixedGen>false</FixedGen>
        <DefaultLimits>
          <Economic minMW="20" maxMW="120"/><Emergency minMW="15" maxMW="125"/>
          <Temperature>
            <EconomicRange><Low MW="120" temperature="30"/><Middle MW="115" temperature="60"/><High MW="105" temperature="95"/></EconomicRange>
            <EmergencyRange><Low MW="125" temperature="30"/><Middle MW="120" temperature="60"/><High MW="110" temperature="95"/></EmergencyRange>
          </Temperature>
        </DefaultLimits>
        <DefaultRampRate>12</DefaultRampRate>
        <RampRateCurve><RampRate MW="60" rate="12" downRate="14"/><RampRate MW="120" rate="9" downRate="11"/></RampRateCurve>
        <CondenseAvailable>true</CondenseAvailable><CondenseStartupCost>150</CondenseStartupCost>
        <CondenseEnergyUsage>1.5</CondenseEnergyUsage><CondenseToGenCost>300</CondenseToGenCost>
        <CondenseToGenTime>0.1</CondenseToGenTime><CondenseNotificationTime>0.25</CondenseNotificationTime>
        <SelfSupply>false</SelfSupply><ReducedRampRatePct>10</ReducedRampRatePct>
        <UseExtendedCold>false</UseExtendedCold><DualFuelCapability>true</DualFuelCapability>
        <ApprovedFuelCostPolicy>true</ApprovedFuelCostPolicy><ReserveAsCondenser>false</ReserveAsCondenser>
      </UnitDetail>
      <UnitDetail location="90000005" day="$(tomorrow)">
        <DefaultCommitStatus>Continuous</DefaultCommitStatus><FixedGen>false</FixedGen>
        <DefaultLimits>
          <Economic minMW="0" maxMW="50"/><Emergency minMW="0" maxMW="50"/>
          <ChargeEconomic minMW="0" maxMW="45"/><ChargeEmergency minMW="0" maxMW="50"/>
          <ChargeSynchronized maxMW="20"/><ChargeSecondary maxMW="20"/><StateOfCharge minMW="10" maxMW="200"/>
        </DefaultLimits>
        <DefaultRampRate>50</DefaultRampRate><Flexible>true</Flexible>
      </UnitDetail>
      <UnitDetail location="90000006" day="$(tomorrow)">
        <DefaultCommitStatus>MustRun</DefaultCommitStatus><FixedGen>false</FixedGen>
        <DefaultLimits><Economic minMW="150" maxMW="600"/><Emergency minMW="140" maxMW="620"/></DefaultLimits>
        <DefaultRampRate>15</DefaultRampRate>
        <CombinedCycleParameters>
          <MinTimeBetweenStartups>2</MinTimeBetweenStartups><AllowSimpleCycle>true</AllowSimpleCycle>
          <CombinedCycleFactor>0.6</CombinedCycleFactor>
        </CombinedCycleParameters>
      </UnitDetail>
      <UnitDetail location="90000007" day="$(tomorrow)">
        <DefaultCommitStatus>Economic</DefaultCommitStatus><FixedGen>false</FixedGen>
        <DefaultLimits><Economic minMW="0" maxMW="250"/><Emergency minMW="0" maxMW="250"/></DefaultLimits>
        <DefaultRampRate>40</DefaultRampRate>
        <PumpStorageParameters>
          <PumpingFactor>0.75</PumpingFactor><InitialMWH>1200</InitialMWH><FinalMWH>1100</FinalMWH>
          <MaxMWH>2000</MaxMWH><MinMWH>200</MinMWH>
        </PumpStorageParameters>
        <PumpStorageLimits><MinGenMW>50</MinGenMW><MinPumpMW>100</MinPumpMW></PumpStorageLimits>
        <AllowPumpingUnitProvideReserve>true</AllowPumpingUnitProvideReserve>
      </UnitDetail>
  - example: UnitDetail
  - example: UnitSchedules
  - example: DSRSchedules
  - example: Portfolios

  - &energy
    say: Energy offers, of which some are dear enough to need verifying
    submit: |
      <ScheduleOffer location="90000001" schedule="1" day="$(tomorrow)" slope="false">
        <OfferSegment MW="100" price="18.5"/><OfferSegment MW="250" price="31.25"/><OfferSegment MW="400" price="58"/>
      </ScheduleOffer>
      <ScheduleOffer location="90000001" schedule="99" day="$(tomorrow)" slope="true">
        <OfferSegment MW="100" price="17"/><OfferSegment MW="400" price="45"/>
      </ScheduleOffer>
      <ScheduleOffer location="90000002" schedule="1" day="$(tomorrow)" slope="false">
        <OfferSegment MW="100" price="62"/><OfferSegment MW="120" price="1150"/>
      </ScheduleOffer>
      <ScheduleOffer location="90000002" schedule="99" day="$(tomorrow)" slope="true">
        <OfferSegment MW="110" price="70"/><OfferSegment MW="120" price="1200"/>
      </ScheduleOffer>
      <ScheduleOffer location="90000003" schedule="2" day="$(tomorrow)" slope="false">
        <OfferSegment MW="80" price="0"/>
      </ScheduleOffer>
      <ScheduleOffer location="90000003" schedule="79" day="$(tomorrow)" slope="false">
        <OfferSegment MW="80" price="-12"/>
      </ScheduleOffer>
      <ScheduleSwitch location="90000003" day="$(tomorrow)">
        <ToCostBased>true</ToCostBased><StartingHour>22</StartingHour>
      </ScheduleSwitch>
      <ScheduleOffer location="90000005" schedule="1" day="$(tomorrow)" slope="false">
        <OfferSegment MW="-45" price="33"/><OfferSegment MW="0" price="33"/><OfferSegment MW="50" price="60"/>
      </ScheduleOffer>
      <ScheduleOffer location="90000006" schedule="99" day="$(tomorrow)" slope="false">
        <OfferSegment MW="450" price="39"/><OfferSegment MW="600" price="700"/>
      </ScheduleOffer>
      <DSRScheduleOffer location="91000001" schedule="1" day="$(tomorrow)" slope="false">
        <OfferSegment MW="12" price="55"/><OfferSegment MW="25" price="1000"/>
      </DSRScheduleOffer>
      <DSRScheduleOffer location="91000002" schedule="2" day="$(tomorrow)" slope="true">
        <OfferSegment MW="4" price="80"/><OfferSegment MW="12" price="950"/>
      </DSRScheduleOffer>
      <DSRDetail location="91000002" day="$(tomorrow)">
        <ShutdownCost2>15000</ShutdownCost2><MinimumDownTime>1</MinimumDownTime>
      </DSRDetail>
      <ScheduleSwitch location="90000001" day="$(tomorrow)">
        <ToCostBased>true</ToCostBased><StartingHour>17</StartingHour><isDuplicate>false</isDuplicate>
      </ScheduleSwitch>
      <ScheduleSwitch location="90000002" day="$(tomorrow)">
        <ToCostBased>true</ToCostBased><StartingHour>18</StartingHour>
      </ScheduleSwitch>
  - &reserves
    say: Regulation and reserve offers, some of them self-scheduled
    submit: |
      <RegulationOffer location="90000001" day="$(tomorrow)">
        <OfferMW>20</OfferMW><OfferPrice>6.5</OfferPrice><OfferCost>5.75</OfferCost>
        <Unavailable>false</Unavailable><SelfScheduled>false</SelfScheduled><MinimumMW>2</MinimumMW>
        <EcoMaxHeatRate>9800</EcoMaxHeatRate><RegMinHeatRate>10900</RegMinHeatRate>
        <VOMRate>1.2</VOMRate><FuelCost>2.9</FuelCost><RegType>A</RegType>
        <MileageOfferPrice>0.5</MileageOfferPrice><MileageOfferCost>0.3</MileageOfferCost>
      </RegulationOffer>
      <RegulationOffer location="90000005" day="$(tomorrow)">
        <OfferMW>5</OfferMW><SelfScheduled>true</SelfScheduled><EnergyStorageLoss>0.4</EnergyStorageLoss>
      </RegulationOffer>
      <RegulationOffer location="90000009" day="$(tomorrow)">
        <OfferMW>10</OfferMW><SelfScheduled>true</SelfScheduled>
      </RegulationOffer>
      <SynchronizedReserveOffer location="90000006" day="$(tomorrow)">
        <OfferMW>25</OfferMW><OfferPrice>0</OfferPrice>
      </SynchronizedReserveOffer>
      <SynchronizedReserveUpdate location="90000006" day="$(tomorrow)">
        <SynchronizedReserveUpdateHourly hour="18">
          <Unavailable>false</Unavailable><SelfScheduled>true</SelfScheduled>
        </SynchronizedReserveUpdateHourly>
      </SynchronizedReserveUpdate>
      <SecondaryReserveOffer location="90000006" day="$(tomorrow)"><OfferMW>40</OfferMW></SecondaryReserveOffer>
      <DSRRegulationOffer location="91000001" day="$(tomorrow)">
        <OfferMW>1.5</OfferMW><OfferPrice>9</OfferPrice><OfferCost>7</OfferCost>
        <RegulationLimits minMW="2" maxMW="20"/><Unavailable>false</Unavailable><SelfScheduled>false</SelfScheduled>
        <MinimumMW>0.5</MinimumMW><RegType>A</RegType>
        <MileageOfferPrice>0.5</MileageOfferPrice><MileageOfferCost>0.3</MileageOfferCost>
      </DSRRegulationOffer>
      <DSRRegulationOffer location="91000002" day="$(tomorrow)">
        <OfferMW>1</OfferMW><SelfScheduled>true</SelfScheduled>
      </DSRRegulationOffer>
      <DSRSynchronizedReserveUpdate location="91000002" day="$(tomorrow)">
        <DSRSynchronizedReserveUpdateHourly hour="09">
          <OfferMW>3</OfferMW><SelfScheduled>true</SelfScheduled><Unavailable>false</Unavailable>
        </DSRSynchronizedReserveUpdateHourly>
      </DSRSynchronizedReserveUpdate>
      <DSRSecondaryReserveOffer location="91000002" day="$(tomorrow)">
        <OfferMW>2</OfferMW><Unavailable>false</Unavailable>
      </DSRSecondaryReserveOffer>
      <NonSynchronizedReserveOffer location="90000007" day="$(tomorrow)"><OfferMW>60</OfferMW></NonSynchronizedReserveOffer>
  - &more-bids
    say: Bids at other places than the examples'
    submit: |
      <DemandBid location="51292" day="$(tomorrow)">
        <DemandBidHourly hour="18"><FixedDemand>40</FixedDemand></DemandBidHourly>
      </DemandBid>
      <UpToTransaction day="$(tomorrow)" sourceLocation="8445784" sinkLocation="51297">
        <UpToTransactionHourly hour="03"><MW>15</MW><Price>20</Price></UpToTransactionHourly>
      </UpToTransaction>
      <PseudoTieTransaction sourceLocationName="92000006" sinkLocationName="51297" day="$(tomorrow)">
        <PseudoTieTransactionHourly hour="17"><BidSegment id="1"><MW>20</MW><Price>-5</Price></BidSegment></PseudoTieTransactionHourly>
      </PseudoTieTransaction>
  - &bids {example: DemandBid}
  - &virtuals {example: VirtualBid}
  - &up-to {example: UpToTransaction}
  - &pseudo-tie {example: PseudoTieTransaction}
  - &dsr-detail {example: DSRDetail}
  - &synchronized {example: SynchronizedReserveOffer}
  - &non-synchronized {example: NonSynchronizedReserveOffer}
  - &secondary {example: SecondaryReserveOffer}
  - &dsr-synchronized {example: DSRSynchronizedReserveOffer}
  - &dsr-secondary {example: DSRSecondaryReserveOffer}

  - say: The example of each other message
  - example: DistributionFactors
  - example: PRDHourlyDaily
  - example: PRDResponseCurve
  - example: DSRUpdate
  - example: UnitUpdate
  - example: WeatherForecast
  - example: ExceptionParameterLimits
  - example: UnitLimitationsUpdate
  - example: StorageUpdate
  - example: UnitRampRates
  - example: ScheduleOfferUpdate
  - example: DSRScheduleOfferUpdate
  - example: ScheduleDetail
  - example: ScheduleDetailUpdate
  - example: DSRScheduleDetail
  - example: ScheduleSelection
  - example: DSRScheduleSelection
  - example: ScheduleAvailabilityUpdate
  - example: ScheduleRestriction
  - example: ScheduleGasNomination
  - example: FuelPriceExceptionsUpdate
  - example: RegulationUpdate
  - example: RegulationAvailabilityUpdate
  - example: DSRRegulationUpdate
  - example: DSRRegulationAvailabilityUpdate
  - example: SynchronizedReserveUpdate
  - example: NonSynchronizedReserveUpdate
  - example: SecondaryReserveUpdate
  - example: DSRSynchronizedReserveUpdate
  - example: DSRSecondaryReserveUpdate
  - example: IFPUnitOffer
  - example: IFPUnitUpdate
  - example: IFPAreaForecast

  - say: The optional elements of schedules that the examples leave out
    submit: |
      <ScheduleDetail location="90000002" schedule="99" day="$(tomorrow)">
        <Runtimes>
          <MaximumRuntime>24</MaximumRuntime><HotToColdTime>12</HotToColdTime><HotToIntermediateTime>4</HotToIntermediateTime>
          <ColdNotificationTime>0.5</ColdNotificationTime><IntermediateNotificationTime>0.25</IntermediateNotificationTime>
          <HotNotificationTime>0.1</HotNotificationTime><MaximumWeeklyEnergy>9000</MaximumWeeklyEnergy>
          <TtsTolerance>0.1</TtsTolerance><ExtendedColdStartupTime>3</ExtendedColdStartupTime>
          <ExtendedColdNotificationTime>2</ExtendedColdNotificationTime><Reason>Inspection</Reason><EndDay>$(today+7d)</EndDay>
          <ColdSoakTime>0.3</ColdSoakTime><IntermediateSoakTime>0.2</IntermediateSoakTime><HotSoakTime>0.1</HotSoakTime>
        </Runtimes>
        <EnergyFuelTypes><Primary>Gas</Primary><Sub>Natural Gas</Sub></EnergyFuelTypes>
        <StartupFuelTypes><Primary>Gas</Primary><Sub>Natural Gas</Sub></StartupFuelTypes>
      </ScheduleDetail>
      <ScheduleDetail location="90000002" schedule="1" day="$(tomorrow)">
        <StartupCosts>
          <NoLoadCost>600</NoLoadCost><ColdStartupCost>4800</ColdStartupCost>
          <IntermediateStartupCost>3600</IntermediateStartupCost><HotStartupCost>2400</HotStartupCost>
        </StartupCosts>
        <EnergyFuelTypes><Primary>Gas</Primary><Sub>Natural Gas</Sub></EnergyFuelTypes>
        <StartupFuelTypes><Primary>Gas</Primary><Sub>Natural Gas</Sub></StartupFuelTypes>
        <OpportunityCost>4.25</OpportunityCost>
      </ScheduleDetail>
      <ScheduleDetail location="90000005" schedule="1" day="$(tomorrow)">
        <EnergyFuelTypes><Primary>Storage</Primary><Sub>Battery</Sub></EnergyFuelTypes>
        <StartupFuelTypes><Primary>Storage</Primary><Sub>Battery</Sub></StartupFuelTypes>
        <ChargeEconomicLimits minMW="0" maxMW="45"/><ChargeEmergencyLimits minMW="0" maxMW="50"/>
      </ScheduleDetail>
      <ScheduleDetail location="90000009" schedule="1" day="$(tomorrow)">
        <Runtimes><MaximumDailyEnergy>900</MaximumDailyEnergy></Runtimes>
        <EnergyFuelTypes><Primary>Hydro</Primary><Sub>Run of River</Sub></EnergyFuelTypes>
        <StartupFuelTypes><Primary>Hydro</Primary><Sub>Run of River</Sub></StartupFuelTypes>
      </ScheduleDetail>
      <ScheduleDetailUpdate location="90000002" schedule="99" day="$(tomorrow)">
        <ScheduleDetailUpdateHourly hour="12"><ReferenceSchedule>1</ReferenceSchedule></ScheduleDetailUpdateHourly>
      </ScheduleDetailUpdate>
      <ScheduleRestriction location="90000002" schedule="1" day="$(tomorrow)">
        <DualFuelAvailable>true</DualFuelAvailable><TransitionTime>30</TransitionTime><TransitionMW>40</TransitionMW>
        <PipelineNameA>Transco</PipelineNameA><PipelineNameB>Texas Eastern</PipelineNameB>
        <PipelineNameC>Columbia Gas</PipelineNameC><PipelineNameD>Tennessee Gas</PipelineNameD>
        <TransitionTimeAtoB>10</TransitionTimeAtoB><TransitionTimeAtoC>20</TransitionTimeAtoC><TransitionTimeAtoD>30</TransitionTimeAtoD>
        <TransitionMWAtoB>100</TransitionMWAtoB><TransitionMWAtoC>80</TransitionMWAtoC><TransitionMWAtoD>60</TransitionMWAtoD>
      </ScheduleRestriction>
      <ScheduleRestriction location="90000006" schedule="1" day="$(tomorrow)">
        <PipelineNameA>Transco</PipelineNameA><PipelineNameB>Texas Eastern</PipelineNameB>
        <PipelineNameC>Columbia Gas</PipelineNameC><PipelineNameD>Tennessee Gas</PipelineNameD>
        <TransitionMWAtob>500</TransitionMWAtob><TransitionMWAtoc>400</TransitionMWAtoc><TransitionMWAtod>300</TransitionMWAtod>
      </ScheduleRestriction>
      <ScheduleGasNomination location="90000001" schedule="1" day="$(tomorrow)" type="PIPELINE" pipelineOrLdcName="Texas Eastern">
        <NoNominationReason>Nomination Pending</NoNominationReason>
      </ScheduleGasNomination>
  - say: Those of units and demand resources
    submit: |
      <UnitUpdate location="90000005" day="$(tomorrow)">
        <UnitUpdateHourly hour="04">
          <CommitStatus>Charge</CommitStatus><FixedGen>false</FixedGen>
          <ChargeEconomicLimits minMW="0" maxMW="40"/><ChargeEmergencyLimits minMW="0" maxMW="50"/>
          <AncillaryOnly>false</AncillaryOnly><SynchronizedLimits maxMW="30"/><ChargeSynchronizedLimits maxMW="15"/>
          <SecondaryLimits maxMW="30"/><ChargeSecondaryLimits maxMW="15"/><Flexible>true</Flexible>
        </UnitUpdateHourly>
      </UnitUpdate>
      <UnitUpdate location="90000007" day="$(tomorrow)">
        <UnitUpdateHourly hour="04">
          <CommitStatus>Economic</CommitStatus>
          <PumpStorageLimits><MinGenMW>60</MinGenMW><MinPumpMW>120</MinPumpMW></PumpStorageLimits>
          <CondenseNotificationTime>0.2</CondenseNotificationTime>
        </UnitUpdateHourly>
      </UnitUpdate>
      <DSRUpdate location="91000001" day="$(tomorrow)">
        <DSRUpdateHourly hour="12">
          <CommitStatus>Economic</CommitStatus><MinimumDownTime>2</MinimumDownTime>
          <NotificationTime>0.5</NotificationTime><ShutdownCost>350</ShutdownCost>
        </DSRUpdateHourly>
      </DSRUpdate>
      <UnitLimitationsUpdate>
        <Location>90000002</Location><UnitFuelTypes><Primary>Oil</Primary><Sub>Diesel</Sub></UnitFuelTypes>
        <LimitationType>Onsite Fuel</LimitationType>
        <StartHour>$(tomorrow 00:00)</StartHour><EndHour>$(today+4d 00:00)</EndHour>
        <HrsRemainAtFullLoad>60</HrsRemainAtFullLoad><ReplenishedHrsAtLimitEnd>90</ReplenishedHrsAtLimitEnd>
        <UnlimitedAtReducedOutput>false</UnlimitedAtReducedOutput>
      </UnitLimitationsUpdate>
      <ExceptionParameterLimits>
        <Location>90000006</Location>
        <MinimumRuntimeLimit>8</MinimumRuntimeLimit><MinimumDowntimeLimit>6</MinimumDowntimeLimit>
        <MaximumDailyStartsLimit>1</MaximumDailyStartsLimit><MaximumWeeklyStartsLimit>5</MaximumWeeklyStartsLimit>
        <TurnDownRatioLimit>1.8</TurnDownRatioLimit>
        <ColdStartupTimeLimit>6</ColdStartupTimeLimit><IntermediateStartupTimeLimit>4</IntermediateStartupTimeLimit>
        <HotStartupTimeLimit>2</HotStartupTimeLimit><ColdNotificationTimeLimit>3</ColdNotificationTimeLimit>
        <IntermediateNotificationTimeLimit>2</IntermediateNotificationTimeLimit><HotNotificationTimeLimit>1</HotNotificationTimeLimit>
        <MaximumRuntimeLimit>20</MaximumRuntimeLimit><RequestType>Temp Except</RequestType>
        <StartDate>$(tomorrow)</StartDate><EndDate>$(today+7d)</EndDate><Status>Pending</Status>
        <Justification>The auxiliary boiler is out</Justification><EDARTTicketNumber>1234567</EDARTTicketNumber>
      </ExceptionParameterLimits>
      <DSRRegulationUpdate location="91000001" day="$(tomorrow)">
        <DSRRegulationUpdateHourly hour="12">
          <MW>1.2</MW><RegulationLimits minMW="2" maxMW="18"/>
          <RegCapabilityOfferCost>7.5</RegCapabilityOfferCost><RegMileageOfferCost>0.35</RegMileageOfferCost>
        </DSRRegulationUpdateHourly>
      </DSRRegulationUpdate>
  - say: Those of a unit's regulation. Its two flags are of doubtful standing, and draw a warning
    submit: |
      <RegulationUpdate location="90000001" day="$(tomorrow)">
        <RegulationUpdateHourly hour="12">
          <MW>15</MW><RegulationLimits minMW="150" maxMW="380"/>
          <Unavailable>false</Unavailable><SelfScheduled>true</SelfScheduled><ReducedRampRatePct>10</ReducedRampRatePct>
          <RegCapabilityOfferCost>6</RegCapabilityOfferCost><RegMileageOfferCost>0.35</RegMileageOfferCost>
        </RegulationUpdateHourly>
      </RegulationUpdate>
    expect: {outcome: accepted, rules: emkt.regulation-update-status}

  - say: The subzone needs no reserves of its own from 03:00 until the morning
    clock: $(tomorrow 02:30)
  - world: {market: {reserves: {subzone: {synchronized_mw: 0, primary_mw: 0, thirty_minute_mw: 0}}}}
  - say: In the morning, ACME bids and offers for one more day
    clock: "09:00"
  - *energy
  - *reserves
  - *more-bids
  - *bids
  - *virtuals
  - *up-to
  - *pseudo-tie
  - *dsr-detail
  - *synchronized
  - *non-synchronized
  - *secondary
  - *dsr-synchronized
  - *dsr-secondary
  - say: The operator calls for the subzone's reserves again, and for more regulation
    world:
      market:
        reserves:
          subzone: {synchronized_mw: 1700, primary_mw: 2450, thirty_minute_mw: 2900}
          regulation_mw: 800
          regulation_mileage: 4.2
  - steer: POST /market/messages
    with: {text: Hot Weather Alert for the Mid-Atlantic region, priority: 50}
  - clock: "17:15"
  - say: The battery stops regulating at half past, so its dispatch changes then
    submit: |
      <RegulationAvailabilityUpdate location="90000005" day="$(today)">
        <RegulationAvailabilityUpdateHourly hour="18" minute="30"><RegAvailability>Not Available</RegAvailability></RegulationAvailabilityUpdateHourly>
      </RegulationAvailabilityUpdate>
  - clock: "17:30"
  - query: <QueryMarketResults type="Generation" day="$(today)"><All/></QueryMarketResults>
    expect:
      xpath:
        //*[@location=90000002]/*[PriceCapped]/@hour: [17, 18]
