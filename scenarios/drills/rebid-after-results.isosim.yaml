format: 1
title: Rebid the hours that did not clear
about: >
  The unit cleared in two of the four hours that the client wants to reprice. The client must read
  the results, which its first query does not get, and change the other two hours before rebidding
  ends at 14:15. The day's offer is closed by now, so that takes an hourly update.
world:
  extends: demo
  network: {hosts: [sso.iso.test, emkt.iso.test]}
  # In any world, the usual deadlines hold, and a schedule needs no selection.
  emkt: null
  schedules: {available_by_default: null}
  # The drill depends on this, so a world may not override it.
  rules: {emkt.market-closed: null}
needs: unit
service: emkt
as: $(user)
start: 2025-07-15 10:00
client: reference

steps:
  - say: The unit is offered from $60, and from $20 in hours ending 16 and 18
    submit: |
      <UnitUpdate location="$(unit)" day="2025-07-16">
        <UnitUpdateHourly hour="16"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="17"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="18"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="19"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
      </UnitUpdate>
      <ScheduleOffer location="$(unit)" schedule="$(schedule)" day="2025-07-16" slope="false">
        <OfferSegment MW="$(low_mw)" price="60"/>
        <OfferSegment MW="$(middle_mw)" price="65"/>
        <OfferSegment MW="$(max_mw)" price="70"/>
      </ScheduleOffer>
      <ScheduleOfferUpdate location="$(unit)" schedule="$(schedule)" day="2025-07-16">
        <ScheduleOfferUpdateHourly hour="16">
          <OfferSegment MW="$(low_mw)" price="20"/>
          <OfferSegment MW="$(middle_mw)" price="25"/>
          <OfferSegment MW="$(max_mw)" price="30"/>
        </ScheduleOfferUpdateHourly>
        <ScheduleOfferUpdateHourly hour="18">
          <OfferSegment MW="$(low_mw)" price="20"/>
          <OfferSegment MW="$(middle_mw)" price="25"/>
          <OfferSegment MW="$(max_mw)" price="30"/>
        </ScheduleOfferUpdateHourly>
      </ScheduleOfferUpdate>
    headers: {Suma-Account: $(account)}
  - say: The price at its node will be $40
    steer: POST /market/conditions
    with: {type: pin_price, node: $(node), price: 40}
  - clock: "13:30"
  - say: It cleared in those two hours alone
    query: |
      <QueryMarketResults type="Generation" day="2025-07-16">
        <LocationName>$(unit)</LocationName>
      </QueryMarketResults>
    headers: {Suma-Account: $(account)}
    expect:
      xpath:
        //MarketResultsHourly[ClearedMW > 0]/@hour: [16, 18]
  - say: The client's first query comes just too early
    fault: {type: iso_error, rule: emkt.market-not-cleared}
    match: {operation: QueryMarketResults}
    times: 1

  - say: The client rebids the afternoon
    run: client
    speed: 60
    task:
      job: unit-offer
      password: $(password)
      account: $(account)
      urls:
        sso: https://sso.iso.test/access
        emkt: https://emkt.iso.test/marketsgateway/xml
      unit: $(unit)
      schedule: $(schedule)
      mw: [$(low_mw), $(middle_mw), $(max_mw)]
      day: 2025-07-16
      prices: null
      hours:
        - {start: "2025-07-16T15:00:00-04:00", prices: [31.1, 32.1, 33.1]}
        - {start: "2025-07-16T16:00:00-04:00", prices: [34.2, 35.2, 36.2]}
        - {start: "2025-07-16T17:00:00-04:00", prices: [37.3, 38.3, 39.3]}
        - {start: "2025-07-16T18:00:00-04:00", prices: [41.4, 42.4, 43.4]}
      only_uncleared: true
    expect: {exit: any}

  - say: The client got the results
    journal: {operation: QueryMarketResults, outcome: accepted, from: client}
  - say: Hours ending 17 and 19 have the new prices, and those that cleared are unchanged
    stored: emkt.ScheduleOfferUpdate
    expect:
      count: 1
      xpath:
        record/day: 2025-07-16
        record/data/location: $(unit)
        record/data/schedule: $(schedule)
        //hour: [16, 17, 18, 19]
        //price: [20, 25, 30, 34.2, 35.2, 36.2, 20, 25, 30, 41.4, 42.4, 43.4]
        //OfferSegment[1]/MW: $(low_mw)
        //OfferSegment[2]/MW: $(middle_mw)
        //OfferSegment[3]/MW: $(max_mw)
  - say: It was turned away no more than 30 times
    journal: {service: emkt, from: client}
    expect:
      xpath:
        count(entry[outcome != 'accepted']): {at_most: 30}
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: emkt.market-not-cleared}
