format: 1
title: Bid through an outage just before the close
about: >
  The day-ahead market closes at 11:00, and at 10:50 the gateway is down. It is back a minute
  later. A client that gives up, or waits a quarter of an hour, has no bid. One that never
  waits floods the gateway. The ten minutes take 40 real seconds.
world:
  extends: demo
  network: {hosts: [sso.iso.test, emkt.iso.test]}
  # In any world, the usual deadlines hold.
  emkt: null
  # The drill depends on this, so a world may not override it.
  rules: {emkt.market-closed: null}
needs: demand_node
service: emkt
as: $(user)
start: 2025-07-15 10:50
client: reference
values:
  mw: [76.9, 73.2, 70.7, 69.5, 72.1, 78.2, 86.9, 94.3, 100.5, 105.5, 110.4, 114.2, 117.9, 120.4,
       122.9, 124.1, 125.3, 121.6, 118.8, 113.7, 107.2, 98.6, 89.4, 81.3]

steps:
  - say: The first request meets the outage, however slowly the client starts
    fault: outage
    match: {service: emkt}
    times: 1
  - say: The gateway is down until 10:51
    fault: outage
    match: {service: emkt}
    duration: 1m

  - say: The client bids tomorrow's demand
    run: client
    speed: 15
    task:
      job: demand-bid
      password: $(password)
      account: $(account)
      urls:
        sso: https://sso.iso.test/access
        emkt: https://emkt.iso.test/marketsgateway/xml
      node: $(node)
      day: 2025-07-16
      mw: $(mw)
    expect: {exit: any}

  - say: The bid was in before the close
    stored: emkt.DemandBid
    expect:
      count: 1
      xpath:
        record/day: 2025-07-16
        record/account: $(account)
        record/data/location: $(node)
        //FixedDemand: $(mw)
        //PriceSensitiveDemand: null
  - say: The outage turned away no more than 100 requests
    journal: {outcome: faulted, from: client}
    expect: {count: {at_most: 100}}
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: emkt.last-moment}
