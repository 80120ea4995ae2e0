format: 1
title: A modification overwrites the hours it names, until they close
start: 2025-07-16 08:00
steps:
  - say: ACME imports 50 MW from 10:00 to 12:00
    upload: import.xml
    capture: {id: //ISONE_ID}
  - say: The first hour closes
    clock: "09:00"
  - say: A file that names it is rejected whole
    send: PUT /nextt/api/transactions/$(id)
    file: import.xml
    replace: {<RESPONSIBLE: <ISONE_ID>$(id)</ISONE_ID><RESPONSIBLE}
    set: {//BID_MW: 20}
    expect: {rules: nextt.market-closed}
  - say: One that names only the second hour is taken
    send: PUT /nextt/api/transactions/$(id)
    file: import.xml
    replace: {<RESPONSIBLE: <ISONE_ID>$(id)</ISONE_ID><RESPONSIBLE}
    set: {//BID_MW: 20, //INTERVAL_BEGIN: $(today 11:00|utc)}
  - send: GET /nextt/api/transactions/$(id)
    expect:
      xpath:
        //BID_MW: [50, 20]
