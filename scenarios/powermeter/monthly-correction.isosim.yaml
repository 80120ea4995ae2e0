format: 1
title: July's corrections are open from the first business day of August to the third
start: 2025-08-01 09:00
for_each:
  - {time: "2025-08-01 15:59", rules: [powermeter.correction-window], saved: 0}
  - {time: "2025-08-01 16:00", rules: [], saved: 1}
  - {time: "2025-08-05 15:59", rules: [], saved: 1}
  - {time: "2025-08-05 16:00", rules: [powermeter.correction-window], saved: 0}
steps:
  - clock: $(time)
  - example: PowerMeterCorrection
    set: {//date: 2025-07, //mw: -42.5}
    expect: {rules: $(rules)}
  - stored: powermeter.corrections
    where: {mw: -42.5}
    expect: {count: $(saved)}
