format: 1
title: A unit clears as far up its curve as the price pays
start: 2025-07-15 09:00
for_each:
  - {price: 10, mw: 0}
  - {price: 35, mw: 250}
  - {price: 80, mw: 400}
steps:
  - say: ACME offers its steam unit in three steps
    submit: |
      <ScheduleOffer location="90000001" schedule="1" day="$(tomorrow)" slope="false">
        <OfferSegment MW="100" price="20"/>
        <OfferSegment MW="250" price="30"/>
        <OfferSegment MW="400" price="50"/>
      </ScheduleOffer>
  - say: The price at its bus will be $(price) a MWh
    steer: POST /market/conditions
    with: {type: pin_price, node: 92000001, price: $(price)}
  - clock: "13:30"
  - query: |
      <QueryMarketResults type="Generation" day="$(tomorrow)">
        <LocationName>90000001</LocationName>
      </QueryMarketResults>
    expect:
      xpath:
        //ClearedMW: $(mw)
