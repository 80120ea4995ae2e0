format: 1
title: Bids for the 23- and 25-hour days
start: 2025-03-08 09:00
steps:
  - say: The spring day has no hour ending 03
    submit: |
      <DemandBid location="51291" day="2025-03-09">
        <DemandBidHourly hour="03"><FixedDemand>100</FixedDemand></DemandBidHourly>
      </DemandBid>
    expect: {rules: emkt.no-such-hour}
  - example: DemandBid
    day: 2025-03-09
  - query: <QueryDemandBid day="2025-03-09"><All/></QueryDemandBid>
    expect:
      xpath:
        count(//DemandBidHourly): 23

  - clock: 2025-11-01 09:00
  - say: 24 hours for the autumn day are accepted, and only the journal warns
    example: DemandBid
    day: 2025-11-02
    remove: //DemandBidHourly[@isDuplicateHour="true"]
    expect: {outcome: accepted, rules: emkt.long-day-incomplete}
  - say: The second hour ending 02 completes it
    submit: |
      <DemandBid location="51291" day="2025-11-02">
        <DemandBidHourly hour="02" isDuplicateHour="true">
          <FixedDemand>70</FixedDemand>
        </DemandBidHourly>
      </DemandBid>
  - query: <QueryDemandBid day="2025-11-02"><All/></QueryDemandBid>
    expect:
      xpath:
        count(//DemandBidHourly): 25
        //DemandBidHourly[3]/FixedDemand: 70
