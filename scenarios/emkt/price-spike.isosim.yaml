format: 1
title: A price spike leaves a price-sensitive bid uncleared
start: 2025-07-15 09:00
for_each:
  - {price: 60, cleared: 150}
  - {price: 950, cleared: 100}
steps:
  - steer: POST /market/conditions
    with: {type: pin_price, node: 51291, price: $(price), hours: [17]}
  - say: ACME needs 100 MW, and takes 50 more at up to $200
    submit: |
      <DemandBid location="51291" day="$(tomorrow)">
        <DemandBidHourly hour="17">
          <FixedDemand>100</FixedDemand>
          <PriceSensitiveDemand>
            <BidSegment id="1"><MW>50</MW><Price>200</Price></BidSegment>
          </PriceSensitiveDemand>
        </DemandBidHourly>
      </DemandBid>
  - clock: "13:30"
  - query: <QueryMarketResults type="Demand" day="$(tomorrow)"><All/></QueryMarketResults>
    expect:
      xpath:
        //MarketResultsHourly[@hour=17]/ClearedPrice: $(price)
        sum(//ClearedMW): $(cleared)
