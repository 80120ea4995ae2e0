format: 1
title: An hour under review is denied unless it is released in time
start: 2025-07-16 08:00
steps:
  - say: ACME imports 50 MW from 10:00 to 12:00
    upload: import.xml
    capture: {id: //ISONE_ID}
  - say: An operator puts both hours under review
    steer: PUT /nextt/transactions/$(id)/status
    with: {status: ISOREVIEW}
  - clock: "09:30"
  - say: The review ends after the first hour has closed
    steer: PUT /nextt/transactions/$(id)/status
    with: {status: PENDING ACTION}
  - advance: 5m
  - send: GET /nextt/api/transactions/$(id)
    expect:
      xpath:
        //RT_STATUS: [DENIED, APPROVED]
