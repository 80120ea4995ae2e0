format: 1
title: Only the distribution company reconciles
start: 2025-07-15 09:00
values:
  reconciliation: |
    * ENGREC *
    123456789
    07/10/2025
    0-7 -500
    7-24 1000
    -
steps:
  - send: POST /inschedule/rest/secure/upload/file/july.txt
    as: acme
    body: $(reconciliation)
    expect: {rules: inschedule.not-distribution-company}
  - send: POST /inschedule/rest/secure/upload/file/july.txt
    as: bolt
    body: $(reconciliation)
  - say: The seller reads the day's total, 17 × 1,000 less 7 × 500 kWh
    send: GET /inschedule/rest/secure/download/csv/reconciliations?start=07-10-2025
    expect:
      xpath:
        //row/cell[last()]: [13500]
