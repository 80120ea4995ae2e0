format: 1
title: A holiday weekend moves the meter deadline
about: Values are due at 16:00 on the next business day. July 4, 2025 is a Friday.
start: 2025-07-07 09:00
for_each:
  - {day: 2025-07-02, time: "09:00", outcome: rejected}
  - {day: 2025-07-03, time: "15:59", outcome: accepted}
  - {day: 2025-07-03, time: "16:00", outcome: rejected}
steps:
  - clock: $(time)
  - say: On Monday, ACME uploads $(day|%A)'s values
    example: PowerMeterHourly
    day: $(day)
    expect: {outcome: $(outcome)}
