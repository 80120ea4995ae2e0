format: 1
title: One trading day through every service
about: ACME owns generators, serves load and trades. BOLT is the distribution company next door.
start: 2025-07-15 08:00
values:
  tag: MISO_ACME01A000001_PJM
  schedule: |
    * INTSCH *
    123456789
    $(tomorrow|%m/%d/%Y)
    $(tomorrow|%m/%d/%Y)
    7-23 50
  getnsi: /NSI/rest/getnsi?area=MISO&type=RT&start=$(today 17:00|utc|%Y%m%d%H%M)&stop=$(today 17:15|utc|%Y%m%d%H%M)
steps:
  - say: Power Meter
  - say: ACME uploads yesterday's tie values, and one of the 24 is refused
    example: PowerMeterHourly
    day: $(yesterday)
    set:
      //intervalValue[11]/mw: 10000
    expect: {outcome: partial, rules: powermeter.mw-too-high}
  - say: It sends that hour again
    example: PowerMeterHourly
    day: $(yesterday)
    remove: //intervalValue[position() != 11]

  - say: NEXTT
  - clock: "09:00"
  - say: ACME schedules an import into New England for tomorrow
    example: NexttImport
    day: $(tomorrow)
    capture: {import: //ISONE_ID}
  - say: Its e-Tag is confirmed, so all 24 hours are approved
    send: GET /nextt/api/transactions/$(import)
    expect:
      xpath:
        count(//RT_STATUS[. = "APPROVED"]): 24

  - say: Markets Gateway
  - clock: "10:00"
  - say: ACME offers its steam unit
    example: ScheduleOffer
    day: $(tomorrow)
  - say: It bids 100 MW for tomorrow's peak, and 50 more if the price is under $5
    submit: |
      <DemandBid location="51291" day="$(tomorrow)">
        <DemandBidHourly hour="17">
          <FixedDemand>100</FixedDemand>
          <PriceSensitiveDemand>
            <BidSegment id="1"><MW>50</MW><Price>5</Price></BidSegment>
          </PriceSensitiveDemand>
        </DemandBidHourly>
      </DemandBid>
  - clock: "11:00"
  - say: A bid at the close is refused
    example: DemandBid
    day: $(tomorrow)
    expect: {rules: emkt.market-closed, text: ORA-20034}
  - clock: "13:30"
  - say: Results post, and only the fixed 100 MW have cleared
    query: <QueryMarketResults type="Demand" day="$(tomorrow)"><All/></QueryMarketResults>
    expect:
      xpath:
        sum(//ClearedMW): 100
        //MarketResultsHourly[@hour=17]/ClearedPrice: {above: 5}

  - say: InSchedule
  - clock: "15:00"
  - say: ACME sells BOLT 50 MWh in each on-peak hour
    send: POST /inschedule/rest/secure/upload/file/peak.txt
    body: $(schedule)
  - say: BOLT confirms by sending the same values
    send: POST /inschedule/rest/secure/upload/file/peak.txt
    as: bolt
    body: $(schedule)
  - say: 800 MWh stand
    stored: inschedule.schedules
    expect:
      xpath: {sum(//confirmed): 800}

  - say: NSI checkout
  - clock: "16:00"
  - say: ACME tags 100 MW from MISO for the evening
    tag: $(tag)
    with: {path: [MISO, PJM], profile: [{start: $(today 17:00), end: $(today 19:00), mw: 100}]}
  - say: The tag is curtailed to 60 MW
    tag: $(tag)
    do: curtail
    with: {mw: 60}
  - say: MISO reads the new net from PJM
    send: GET $(getnsi)
    as: miso
    expect:
      xpath: {//mwNet: 60, //sinkBA: PJM}

  - say: The journal
  - say: Nothing else was refused, and nothing is left undone
    journal: all
    expect: {clean: true, allow: [powermeter.mw-too-high, emkt.market-closed]}
