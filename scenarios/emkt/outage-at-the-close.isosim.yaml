format: 1
title: An outage that outlasts the close
about: PJM does not wait for a client that could not get through.
start: 2025-07-15 10:50
steps:
  - fault: outage
    match: {service: emkt}
    duration: 15m
  - say: The maintenance page says when to come back
    example: DemandBid
    day: $(tomorrow)
    expect:
      status: 503
      headers: {Retry-After: 900}
  - advance: 15m
  - say: By then the market has closed
    example: DemandBid
    day: $(tomorrow)
    expect: {rules: emkt.market-closed, text: ORA-20034}
  - journal: {service: emkt}
    expect:
      order: [{outcome: faulted}, {outcome: rejected}]
