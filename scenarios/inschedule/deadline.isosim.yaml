format: 1
title: A schedule is due at 16:00, two business days after its day
about: Thursday's schedule is due on Monday.
start: 2025-07-21 09:00
for_each:
  - {time: "15:59", rules: [], successful: true}
  - {time: "16:00", rules: [inschedule.deadline-passed], successful: false}
steps:
  - clock: $(time)
  - example: INTSCH
    day: 2025-07-17
    expect:
      status: 200
      rules: $(rules)
      xpath: {//successful: $(successful)}
