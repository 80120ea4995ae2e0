format: 1
title: Accounts keep to their own bids and units
start: 2025-07-15 09:00
steps:
  - example: DemandBid
    day: $(tomorrow)
    as: acme
  - say: ACME's read-only user sees the bid
    query: <QueryDemandBid day="$(tomorrow)"><All/></QueryDemandBid>
    as: acme-ro
    expect:
      xpath:
        count(//DemandBidHourly): 24
  - say: It cannot delete it
    submit: <DemandBid location="51291" day="$(tomorrow)"/>
    as: acme-ro
    expect: {rules: sso.read-only}
  - say: BOLT does not see it
    query: <QueryDemandBid day="$(tomorrow)"><All/></QueryDemandBid>
    as: bolt
    expect:
      xpath:
        //DemandBid: null
  - say: Nor can BOLT offer ACME's unit
    example: ScheduleOffer
    as: bolt
    set: {//ScheduleOffer/@location: 90000001}
    expect: {rules: emkt.access-denied}
