format: 1
title: A day's total follows its 23, 24 or 25 hours
about: CPLW sends PJM 50 MW around the clock.
start: $(day) 09:00
for_each:
  - {day: 2025-03-09, mwh: 1150}
  - {day: 2025-07-15, mwh: 1200}
  - {day: 2025-11-02, mwh: 1250}
values:
  window: start=$(day 00:00|utc|%Y%m%d%H%M)&stop=$(day 24:00|utc|%Y%m%d%H%M)
steps:
  - send: GET /NSI/rest/getnsi?area=CPLW&type=DAY&$(window)
    as: duk
    expect:
      xpath:
        //mwDaily: [$(mwh)]
