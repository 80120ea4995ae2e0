format: 1
title: A tie's value changes sign for the other side
start: 2025-07-15 09:00
for_each:
  - {reader: acme, mw: 12.5}
  - {reader: bolt, mw: -12.5}
steps:
  - say: ACME reports 12.5 MW on its tie with BOLT
    example: PowerMeterHourly
    day: $(yesterday)
    set: {//meterAccountID: 1307, //mw: 12.5}
  - send: GET /powermeter/rest/secure/download/xml/dailysubmission?id=1307&start=$(yesterday|%m-%d-%Y)
    as: $(reader)
    expect:
      xpath:
        count(//meterAccount//intervalValue): 24
        //meterAccount//mw: $(mw)
