format: 1
title: A portfolio picks the bids that a query returns
start: 2025-07-15 09:00
steps:
  - submit: |
      <Portfolios>
        <Portfolio name="Jersey" action="Create">
          <Location name="51291" type="Demand"/>
          <Location name="51301" type="Demand"/>
        </Portfolio>
      </Portfolios>
  - say: ACME bids in AECO, which is in it
    example: DemandBid
    set: {//DemandBid/@location: 51291}
  - say: It bids in BGE, which is not
    example: DemandBid
    set: {//DemandBid/@location: 51292}
  - query: <QueryDemandBid day="$(tomorrow)"><PortfolioName>Jersey</PortfolioName></QueryDemandBid>
    expect:
      xpath:
        //DemandBid/@location: [51291]
