format: 1
title: One bad bid refuses the whole submit
start: 2025-07-15 09:00
steps:
  - say: A good bid travels with one for a node that does not exist
    submit: |
      <DemandBid location="51291" day="$(tomorrow)">
        <DemandBidHourly hour="17"><FixedDemand>100</FixedDemand></DemandBidHourly>
      </DemandBid>
      <DemandBid location="99999" day="$(tomorrow)">
        <DemandBidHourly hour="17"><FixedDemand>40</FixedDemand></DemandBidHourly>
      </DemandBid>
    expect:
      status: 200
      rules: emkt.unknown-location
      xpath:
        //Error/Line: 4
        //Success: null
  - say: The good bid is gone too
    stored: emkt.DemandBid
    expect: {count: 0}
