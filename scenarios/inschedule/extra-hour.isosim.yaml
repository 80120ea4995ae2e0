format: 1
title: The repeated hour of the 25-hour day is written 24-25
start: 2025-10-31 09:00
for_each:
  - {hours: 0-24, mwh: 240, rules: [inschedule.long-day-hour-missing]}
  - {hours: 0-25, mwh: 250, rules: []}
steps:
  - say: ACME schedules 10 MWh around the clock
    send: POST /inschedule/rest/secure/upload/file/flat.txt
    body: |
      * INTSCH *
      123456789
      11/02/2025
      11/02/2025
      $(hours) 10
    expect: {outcome: accepted, rules: $(rules)}
  - stored: inschedule.schedules
    expect:
      xpath: {sum(//pending): $(mwh)}
