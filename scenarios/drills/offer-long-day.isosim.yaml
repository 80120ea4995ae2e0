format: 1
title: Offer a unit on the 25-hour day
about: >
  Clocks go back on November 2, so two hours begin at 01:00, and each has its own prices. A client
  that counts hours from midnight is told Success, and has priced the wrong ones.
world:
  extends: demo
  network: {hosts: [sso.iso.test, emkt.iso.test]}
  # In any world, the usual deadlines hold, and a schedule needs no selection.
  emkt: null
  schedules: {available_by_default: null}
needs: unit
service: emkt
as: $(user)
start: 2025-11-01 09:00
client: reference

steps:
  - say: The unit is available
    submit: |
      <UnitUpdate location="$(unit)" day="2025-11-02">
        <UnitUpdateHourly hour="02"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="02" isDuplicateHour="true"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="03"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
        <UnitUpdateHourly hour="18"><CommitStatus>$(status)</CommitStatus></UnitUpdateHourly>
      </UnitUpdate>
    headers: {Suma-Account: $(account)}

  - say: The client offers the unit for tomorrow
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
      day: 2025-11-02
      prices: [21.5, 28.25, 36.75]
      hours:
        - {start: "2025-11-02T01:00:00-04:00", prices: [11.1, 12.1, 13.1]}
        - {start: "2025-11-02T01:00:00-05:00", prices: [14.2, 15.2, 16.2]}
        - {start: "2025-11-02T02:00:00-05:00", prices: [17.3, 18.3, 19.3]}
        - {start: "2025-11-02T17:00:00-05:00", prices: [44.4, 45.4, 46.4]}
      only_uncleared: false
    expect: {exit: any}

  - say: The day's offer stands
    stored: emkt.ScheduleOffer
    expect:
      count: 1
      xpath:
        record/day: 2025-11-02
        record/data/location: $(unit)
        record/data/schedule: $(schedule)
        record/data[slope='true']: null
        //price: [21.5, 28.25, 36.75]
        //OfferSegment[1]/MW: $(low_mw)
        //OfferSegment[2]/MW: $(middle_mw)
        //OfferSegment[3]/MW: $(max_mw)
  - say: Each of the four hours has its own prices
    stored: emkt.ScheduleOfferUpdate
    expect:
      count: 1
      xpath:
        record/day: 2025-11-02
        record/data/location: $(unit)
        record/data/schedule: $(schedule)
        //hour: [2, 2, 3, 18]
        //ScheduleOfferUpdateHourly[isDuplicateHour='true']//price: [14.2, 15.2, 16.2]
        //price: [11.1, 12.1, 13.1, 14.2, 15.2, 16.2, 17.3, 18.3, 19.3, 44.4, 45.4, 46.4]
        //OfferSegment[1]/MW: $(low_mw)
        //OfferSegment[2]/MW: $(middle_mw)
        //OfferSegment[3]/MW: $(max_mw)
  - say: Nothing was refused or drew a warning
    journal: {from: client}
    expect: {clean: true}
