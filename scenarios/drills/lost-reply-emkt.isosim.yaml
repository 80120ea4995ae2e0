format: 1
title: Bid when the Markets Gateway's reply is lost
about: >
  Twice the connection closes without a reply, and the client cannot tell the submit that was
  stored from the one that was not. It must go on until the gateway has answered, either by
  sending the bid again or by querying it.
world:
  extends: demo
  network: {hosts: [sso.iso.test, emkt.iso.test]}
  # In any world, the usual deadlines hold.
  emkt: null
needs: demand_node
service: emkt
as: $(user)
start: 2025-07-15 09:00
client: reference
values:
  mw: [76.9, 73.2, 70.7, 69.5, 72.1, 78.2, 86.9, 94.3, 100.5, 105.5, 110.4, 114.2, 117.9, 120.4,
       122.9, 124.1, 125.3, 121.6, 118.8, 113.7, 107.2, 98.6, 89.4, 81.3]

steps:
  - say: The first submit is lost on its way there
    fault: {type: hang, seconds: 0}
    match: {service: emkt, operation: submit}
    times: 1
  - say: The second is stored, and its reply is lost
    fault: lost_reply
    match: {service: emkt, operation: submit}
    times: 1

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
      day: 2025-07-16
      mw: $(mw)
    expect: {exit: any}

  - say: The bid stands
    stored: emkt.DemandBid
    expect:
      count: 1
      xpath:
        record/day: 2025-07-16
        record/account: $(account)
        record/data/location: $(node)
        //FixedDemand: $(mw)
        //PriceSensitiveDemand: null
  - say: After the lost reply, the client made sure
    journal: {service: emkt}
    expect:
      order: [{rule: fault.lost-reply}, {outcome: accepted}]
  - say: The answer that it got was about the bid
    journal: {service: emkt}
    expect:
      xpath:
        count(entry[findings/rule = 'fault.lost-reply']/following-sibling::entry[outcome = 'accepted']/reply/body[contains(., '<Success') or contains(., '<FixedDemand>')]):
          at_least: 1
  - say: Nothing was refused or drew a warning
    journal: {from: client}
    expect: {clean: true}
