format: 1
title: A resubmit merges with the bid that is there
about: Hours that a resubmit leaves out stay as they were. Only an empty message deletes the bid.
start: 2025-07-15 09:00
steps:
  - say: ACME bids two hours
    submit: |
      <DemandBid location="51291" day="$(tomorrow)">
        <DemandBidHourly hour="17"><FixedDemand>100</FixedDemand></DemandBidHourly>
        <DemandBidHourly hour="18"><FixedDemand>110</FixedDemand></DemandBidHourly>
      </DemandBid>
  - say: It sends hour 18 alone
    submit: |
      <DemandBid location="51291" day="$(tomorrow)">
        <DemandBidHourly hour="18"><FixedDemand>95</FixedDemand></DemandBidHourly>
      </DemandBid>
  - say: Hour 17 still stands
    query: <QueryDemandBid day="$(tomorrow)"><All/></QueryDemandBid>
    expect:
      xpath:
        //FixedDemand: [100, 95]
  - say: An empty bid deletes both
    submit: <DemandBid location="51291" day="$(tomorrow)"/>
  - query: <QueryDemandBid day="$(tomorrow)"><All/></QueryDemandBid>
    expect:
      xpath:
        //FixedDemand: null
