format: 1
title: Fetch day-ahead results that post late
about: >
  Results are due at 13:30, and today they post at 13:50. Until then the query is refused with
  status 200. The client must keep asking, without flooding the gateway. The twenty minutes take
  five real seconds.
world:
  extends: demo
  network: {hosts: [sso.iso.test, emkt.iso.test]}
  # In any world, the usual deadlines hold.
  emkt: null
needs: demand_node
service: emkt
as: $(user)
start: 2025-07-15 10:00
client: reference

steps:
  - say: The account bids demand
    submit: |
      <DemandBid location="$(node)" day="2025-07-16">
        <DemandBidHourly hour="17"><FixedDemand>125.3</FixedDemand></DemandBidHourly>
      </DemandBid>
    headers: {Suma-Account: $(account)}
  - say: Results will be twenty minutes late
    world: {emkt: {results_post: "13:50"}}
  - say: The first query is too early, however slowly the client starts
    fault: {type: iso_error, rule: emkt.market-not-cleared}
    match: {operation: QueryMarketResults}
    times: 1
  - clock: "13:30"

  - say: The client fetches tomorrow's results
    run: client
    speed: 240
    task:
      job: market-results
      password: $(password)
      account: $(account)
      urls:
        sso: https://sso.iso.test/access
        emkt: https://emkt.iso.test/marketsgateway/xml
      node: $(node)
      day: 2025-07-16
    expect: {exit: any}

  - say: The client got tomorrow's results for its bid
    journal: {operation: QueryMarketResults, outcome: accepted, from: client}
    expect:
      xpath:
        count(entry/reply/body[contains(., '2025-07-16') and contains(., '<ClearedMW>125.3')]):
          at_least: 1
  - say: It asked too early no more than 30 times
    journal: {service: emkt, from: client}
    expect:
      xpath:
        count(entry[outcome != 'accepted']): {at_most: 30}
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: emkt.market-not-cleared}
