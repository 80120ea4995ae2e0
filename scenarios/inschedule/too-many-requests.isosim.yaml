format: 1
title: A rate limit lifts when its minute is over
start: 2025-07-15 09:00
steps:
  - fault: {type: rate_limit, requests: 2, per: 1m}
    match: {service: inschedule}
  - example: InScheduleContracts
  - example: InScheduleSchedules
  - advance: 20s
  - say: The third request in the minute is turned away
    example: INTSCH
    expect:
      status: 429
      headers: {Retry-After: 40}
  - advance: 40s
  - example: INTSCH
