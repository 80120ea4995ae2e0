format: 1
title: Day-ahead results post two hours late
start: 2025-07-15 09:00
values:
  prices: |
    <QueryMarketPrices type="Public" day="$(tomorrow)">
      <LocationName>51288</LocationName>
    </QueryMarketPrices>
steps:
  - steer: PUT /market/delay
    with: {by: 2h}
  - steer: POST /market/messages
    with: {text: Day-ahead results are delayed until 15:30}
  - clock: "13:30"
  - say: There are no prices at the usual time
    query: $(prices)
    expect: {rules: emkt.market-not-cleared}
  - say: The operator's message says why
    example: QueryMessages
    expect: {text: delayed until 15:30}
  - clock: "15:30"
  - query: $(prices)
    expect:
      xpath:
        count(//LMP): 24
