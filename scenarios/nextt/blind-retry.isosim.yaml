format: 1
title: Sending a transaction again after a lost reply doubles it
about: A POST always creates a transaction. Query first, and send again only if it is not there.
start: 2025-07-16 08:00
steps:
  - fault: lost_reply
    match: {service: nextt, operation: submit}
    times: 1
  - upload: import.xml
    expect: {reply: false}
  - say: NEXTT accepts the retry, and only the journal warns
    upload: import.xml
    expect: {outcome: accepted, rules: nextt.duplicate-transaction}
  - say: Two hours of 50 MW have become 200 MWh
    send: GET /nextt/api/transactions?startdate=$(today|%Y%m%d)&enddate=$(today|%Y%m%d)
    expect:
      xpath:
        count(//TRANSACTION): 2
        sum(//BID_MW): 200
