format: 1
title: The day-ahead market closes at 11:00
about: A bid is taken up to the last second, with a warning at the very end, and refused from 11:00.
start: 2025-07-15 09:00
for_each:
  - {time: "10:59:00", outcome: accepted, rules: [], bids: 1}
  - {time: "10:59:59", outcome: accepted, rules: [emkt.last-moment], bids: 1}
  - {time: "11:00:00", outcome: rejected, rules: [emkt.market-closed], bids: 0}
steps:
  - clock: $(time)
  - say: ACME bids for tomorrow, and the status is 200 whatever comes of it
    example: DemandBid
    day: $(tomorrow)
    expect: {status: 200, outcome: $(outcome), rules: $(rules)}
  - stored: emkt.DemandBid
    expect: {count: $(bids)}
