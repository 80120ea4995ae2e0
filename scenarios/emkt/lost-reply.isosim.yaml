format: 1
title: A bid whose reply was lost is still a bid
start: 2025-07-15 09:00
steps:
  - fault: lost_reply
    match: {operation: DemandBid}
    times: 1
  - say: The connection closes without an answer
    example: DemandBid
    day: $(tomorrow)
    set: {//FixedDemand: 100}
    expect: {reply: false}
  - say: A query shows that it arrived
    query: <QueryDemandBid day="$(tomorrow)"><All/></QueryDemandBid>
    expect:
      xpath:
        sum(//FixedDemand): 2400
