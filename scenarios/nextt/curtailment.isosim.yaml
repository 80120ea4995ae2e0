format: 1
title: A curtailed tag no longer backs an approved hour
start: 2025-07-16 08:00
steps:
  - say: ACME imports 50 MW from 10:00 to 12:00
    upload: import.xml
    capture: {id: //ISONE_ID}
  - say: The tag is cut to 30 MW from 11:00
    tag: NBSO_ACME01IMPORT1_ISNE
    do: curtail
    with: {mw: 30, start: $(today 11:00)}
  - say: At its deadline, that hour is denied
    clock: "10:00"
  - send: GET /nextt/api/transactions/$(id)
    expect:
      xpath:
        //RT_STATUS: [APPROVED, DENIED]
