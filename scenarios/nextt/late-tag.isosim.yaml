format: 1
title: A tag that is confirmed late loses the first hour
start: 2025-07-16 08:00
values:
  tag: NBSO_ACME01LATE001_ISNE
steps:
  - tag: $(tag)
    with:
      status: Pending
      path: [NBSO, ISNE]
      profile: [{start: $(today 10:00), end: $(today 12:00), mw: 50}]
  - say: ACME imports 50 MW from 10:00 to 12:00, on a tag that is still pending
    send: POST /nextt/api/transactions
    file: import.xml
    set: {//ETAG_ID: $(tag)}
    expect:
      outcome: partial
      xpath: {//SUBMITTAL_STATUS: ACCEPTED WITH ERROR}
    capture: {id: //ISONE_ID}
  - say: The first hour closes at 09:00
    clock: "09:02"
  - tag: $(tag)
    do: confirm
  - send: GET /nextt/api/transactions/$(id)
    expect:
      xpath:
        //RT_STATUS: [DENIED, PENDING ACTION]
  - say: The next five-minute pass approves the second
    clock: "09:05"
  - send: GET /nextt/api/transactions/$(id)
    expect:
      xpath:
        //RT_STATUS: [DENIED, APPROVED]
