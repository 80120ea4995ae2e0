format: 1
title: Schedule an import whose e-Tag is curtailed
about: >
  The tag has been cut to 45 MW for two of the four hours. NEXTT stores the transaction, answers
  200 with ACCEPTED WITH ERROR, and will deny those hours whole at their deadlines. The client
  must lower them, and them alone, by modifying the transaction.
world:
  extends: demo
  network: {hosts: [nextt.iso.test]}
  # In any world, the usual deadlines hold.
  nextt: {self_schedule_lead_minutes: null}
  # The drill depends on this, so a world may not override it.
  rules: {nextt.tag-mw-short: null}
needs: import
service: nextt
as: $(user)
start: 2025-07-16 09:00
client: reference

steps:
  - say: The tag is confirmed for 100 MW
    tag: $(neighbour)_$(initials)01DRILL01_ISNE
    with:
      path: [$(neighbour), ISNE]
      profile: [{start: 2025-07-16 14:00, end: 2025-07-16 18:00, mw: 100}]
  - say: It is curtailed to 45 MW from 15:00 to 17:00
    tag: $(neighbour)_$(initials)01DRILL01_ISNE
    do: curtail
    with: {mw: 45, start: 2025-07-16 15:00, end: 2025-07-16 17:00}

  - say: The client schedules this afternoon's import
    run: client
    speed: 1
    task:
      job: import
      urls:
        nextt: https://nextt.iso.test/nextt/api
      customer: $(customer)
      reference: $(initials)-0716-B
      interface: $(interface)
      tag: $(neighbour)_$(initials)01DRILL01_ISNE
      start: 2025-07-16T14:00:00-04:00
      mw: [60, 80, 90, 70]
      firm_mw: [30, 35, 40, 25]
    expect: {exit: any}

  - say: There is one transaction with the client's reference
    stored: nextt.transactions
    where: {header/outside_id: $(initials)-0716-B}
    expect:
      count: 1
      xpath:
        record/header/customer: $(customer)
        record/header/direction: IMPORT
        record/header/source: $(interface)
        record/header/tag: $(neighbour)_$(initials)01DRILL01_ISNE
        record/real_time_type: SELF_SCHEDULED
        record/day_ahead_type: null
    capture: {id: record/isone_id}
  - say: There is no other
    stored: nextt.transactions
    expect: {count: 1}
  - clock: 2025-07-16 18:00
  - say: No hour was denied, and only the curtailed two were lowered
    stored: nextt.hours
    where: {isone_id: $(id)}
    expect:
      xpath:
        record[1]/start: 2025-07-16 14:00
        record[4]/start: 2025-07-16 17:00
        record/status: APPROVED
        record/cleared_mw: [60, 35, 40, 70]
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: nextt.tag-mw-short}
