format: 1
title: Update an offer 64 minutes before an hour
about: >
  An hour's offer closes 65 minutes before the hour begins. At 12:56, the hour from 14:00 has just
  closed, and an update that includes it is refused whole, with status 200. The client must get
  the later hours in.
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
  - say: The unit is offered for tomorrow
    submit: |
      <UnitUpdate location="$(unit)" day="2025-07-16">
        <UnitUpdateHourly hour="15"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="16"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="17"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
      </UnitUpdate>
      <ScheduleOffer location="$(unit)" schedule="$(schedule)" day="2025-07-16" slope="false">
        <OfferSegment MW="$(low_mw)" price="20"/>
        <OfferSegment MW="$(middle_mw)" price="25"/>
        <OfferSegment MW="$(max_mw)" price="30"/>
      </ScheduleOffer>
    headers: {Suma-Account: $(account)}
  - clock: 2025-07-16 12:56

  - say: The client reprices this afternoon
    run: client
    speed: 1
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
        - {start: "2025-07-16T14:00:00-04:00", prices: [31.1, 32.1, 33.1]}
        - {start: "2025-07-16T15:00:00-04:00", prices: [34.2, 35.2, 36.2]}
        - {start: "2025-07-16T16:00:00-04:00", prices: [37.3, 38.3, 39.3]}
      only_uncleared: false
    expect: {exit: any}

  - say: The two hours that are still open have their new prices
    stored: emkt.ScheduleOfferUpdate
    expect:
      count: 1
      xpath:
        record/day: 2025-07-16
        record/data/location: $(unit)
        record/data/schedule: $(schedule)
        //hour: [16, 17]
        //price: [34.2, 35.2, 36.2, 37.3, 38.3, 39.3]
        //OfferSegment[1]/MW: $(low_mw)
        //OfferSegment[2]/MW: $(middle_mw)
        //OfferSegment[3]/MW: $(max_mw)
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: emkt.market-closed}
