# A file of format 1, with every kind of step. It must go on passing as it is.
format: 1
title: Every kind of step
about: Later versions of isosim must read this file.
world:
  extends: demo
  users:
    zephyr: {accounts: [ACME]}
start: 2025-07-15 09:00
client: [$(python), -c, "import os; print(open(os.environ['ISOSIM_TASK']).read())"]
values:
  day: $(tomorrow)
for_each:
  - {node: 51291, mw: 100}
  - {node: 51292, mw: 12.5}
steps:
  - say: Requests
  - login: zephyr
  - submit: |
      <DemandBid location="$(node)" day="$(day)">
        <DemandBidHourly hour="17"><FixedDemand>$(mw)</FixedDemand></DemandBidHourly>
      </DemandBid>
    as: zephyr
    expect: {outcome: accepted, status: 200, rules: [], text: Success, not_text: [Error]}
    capture:
      id: //TransactionID
  - query: <QueryDemandBid day="$(day)"><All/></QueryDemandBid>
    expect:
      headers: {Content-Type: {contains: xml}}
      xpath:
        //DemandBid[@location=$(node)]//FixedDemand: $(mw)
        //PriceSensitiveDemand: null
  - example: DemandBid
    day: $(today+2d)
    seed: 3
    set: {//DemandBid/@location: 51293, //FixedDemand: 10}
    remove: //DemandBidHourly[@hour > 2]
  - upload: scenario-schedule.txt
  - send: POST /inschedule/rest/secure/upload/file/peak.txt
    file: scenario-schedule.txt
    as: bolt
    replace: {7-23 50: 7-23 60}
  - send: GET /inschedule/rest/secure/download/csv/schedules?start=$(day|%m-%d-%Y)
    expect:
      xpath:
        //row/cell[1]: 123456789
  - send: POST /marketsgateway/xml/submit
    as: null
    headers: {X-Note: $(not a variable)}
    base64: PGEvPg==
    verbatim: true
    expect: {status: 401}

  - say: Steering
  - world:
      emkt: {day_ahead_close: "10:30"}
  - clock: "10:29"
  - advance: 1m
  - example: DemandBid
    day: $(day)
    expect: {rules: emkt.market-closed}
  - fault: {type: status, status: 502}
    match: {service: nextt}
    times: 5
  - example: NexttImport
    expect: {outcome: faulted, status: {one_of: [502, 503]}}
  - fault: clear
  - tag: T1
    with:
      path: [MISO, PJM]
      profile: [{start: $(this_hour+3h), end: $(today 15:00), mw: 100}]
  - tag: T1
    do: curtail
    with: {mw: 40, start: $(today 14:00)}
  - steer: GET /tags/T1
    expect:
      xpath:
        //profile/mw: [100, 40]
        //profile[1]/start: 2025-07-15T17:00:00Z

  - say: The client, the data and the journal
  - run: client
    as: bolt
    task: {transaction: $(id)}
    speed: 60
    time_limit: 1m
    env: {NOTE: 1}
    expect:
      exit: 0
      xpath: {//user: bolt, //speed: 60, //now: 2025-07-15 10:30, //transaction: $(id)}
    capture:
      limit: {regex: '"time_limit": (\d+)'}
  - run: [$(python), -c, raise SystemExit($(limit))]
    expect: {exit: 60}
  - stored: emkt.DemandBid
    where: {day: $(day+1d)}
    expect:
      count: 1
      xpath:
        sum(//FixedDemand): 20
  - journal: {service: emkt, from: scenario}
    expect:
      count: {at_least: 5, at_most: 5}
      order: [DemandBid, query, {outcome: rejected}]
      clean: true
      allow: [emkt.market-closed, sso.not-logged-in]
