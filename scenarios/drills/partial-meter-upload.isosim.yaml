format: 1
title: Mend a meter upload that partly failed
about: >
  The meter gave two impossible readings. Power Meter saves the other 22 hours, refuses those two,
  and answers with status 200. The client must send the backup meter's values for those hours
  alone.
world:
  extends: demo
  network: {hosts: [sso.iso.test, powermeter.iso.test]}
  # In any world, the usual deadlines hold, and the drill's MW are not too large.
  powermeter: {oversize_factor: 0, deadline: null, deadline_business_days: null}
  # The drill depends on this, so a world may not override it.
  rules: {powermeter.mw-too-high: null, powermeter.mw-too-low: null}
needs: meter
service: powermeter
as: $(user)
start: 2025-07-15 09:00
client: reference
values:
  mw: [212.408, 210.115, 209.87, 211.3, 218.642, 240.09, 275.551, 310.2, 342.718, 32767, 372.95,
       380.127, 384.5, 388.263, 391.7, 393.041, 392.866, -32768, 371.225, 350.6, 318.474,
       280.013, 247.78, 224.336]
  backup_mw: [212.158, 209.865, 209.62, 211.05, 218.392, 239.84, 275.301, 309.95, 342.468,
              360.754, 372.7, 379.877, 384.25, 388.013, 391.45, 392.791, 392.616, 387.14,
              370.975, 350.35, 318.224, 279.763, 247.53, 224.086]
  mended: [212.408, 210.115, 209.87, 211.3, 218.642, 240.09, 275.551, 310.2, 342.718, 360.754,
           372.95, 380.127, 384.5, 388.263, 391.7, 393.041, 392.866, 387.14, 371.225, 350.6,
           318.474, 280.013, 247.78, 224.336]

steps:
  - say: The client uploads yesterday's meter values
    run: client
    speed: 1
    task:
      job: meter-values
      password: $(password)
      account: $(account)
      urls:
        sso: https://sso.iso.test/access
        powermeter: https://powermeter.iso.test/powermeter/rest
      meter: $(meter)
      day: 2025-07-14
      mw: $(mw)
      backup_mw: $(backup_mw)
    expect: {exit: any}

  - say: All 24 hours are saved, and only hours ending 10 and 18 are the backup meter's
    stored: powermeter.hourly
    expect:
      count: 24
      xpath:
        record/id: $(meter)
        record/day: 2025-07-14
        record/mw: $(mended)
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: [powermeter.mw-too-high, powermeter.mw-too-low]}
