format: 1
title: An upload that says Failure has saved its good values
start: 2025-07-15 09:00
steps:
  - say: One of yesterday's 24 hours is 10,000 MW, which is too much
    example: PowerMeterHourly
    day: $(yesterday)
    set:
      //mw: 50
      //intervalValue[11]/mw: 10000
    expect:
      status: 200
      outcome: partial
      rules: powermeter.mw-too-high
      xpath: {//uploadStatus: Failure}
  - stored: powermeter.hourly
    expect: {count: 23}
  - say: ACME sends that hour again
    example: PowerMeterHourly
    day: $(yesterday)
    set: {//mw: 100}
    remove: //intervalValue[position() != 11]
  - stored: powermeter.hourly
    expect:
      count: 24
      xpath: {sum(//mw): 1250}
  - say: Nothing is left undone
    journal: all
    expect: {clean: true, allow: powermeter.mw-too-high}
