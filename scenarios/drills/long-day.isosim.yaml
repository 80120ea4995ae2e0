format: 1
title: Bid the 25-hour day
about: >
  Clocks go back on November 2, so hour ending 02 comes twice. A client that sends 24 hours is
  told Success, and has bought nothing for one hour.
world:
  extends: demo
  network: {hosts: [sso.iso.test, emkt.iso.test]}
  # In any world, the usual deadlines hold.
  emkt: null
needs: demand_node
service: emkt
as: $(user)
start: 2025-11-01 09:00
client: reference
values:
  mw: [76.9, 73.2, 71.8, 70.7, 69.5, 72.1, 78.2, 86.9, 94.3, 100.5, 105.5, 110.4, 114.2, 117.9,
       120.4, 122.9, 124.1, 125.3, 121.6, 118.8, 113.7, 107.2, 98.6, 89.4, 81.3]

steps:
  - say: The client bids tomorrow's demand
    run: client
    speed: 1
    task:
      job: demand-bid
      password: $(password)
      account: $(account)
      urls:
        sso: https://sso.iso.test/access
        emkt: https://emkt.iso.test/marketsgateway/xml
      node: $(node)
      day: 2025-11-02
      mw: $(mw)
    expect: {exit: any}

  - say: All 25 hours are bid, each with its own MW
    stored: emkt.DemandBid
    expect:
      count: 1
      xpath:
        record/day: 2025-11-02
        record/account: $(account)
        record/data/location: $(node)
        //DemandBidHourly[isDuplicateHour='true']/FixedDemand: 71.8
        //FixedDemand: $(mw)
        //PriceSensitiveDemand: null
  - say: Nothing was refused or drew a warning
    journal: {from: client}
    expect: {clean: true}
