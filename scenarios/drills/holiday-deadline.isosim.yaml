format: 1
title: Send schedules whose deadline a holiday has moved
about: >
  A schedule is due at 16:00 two business days after its day. It is the Monday after Independence
  Day, so Wednesday's is still open, although a client that counts Friday takes it for closed.
  Tuesday's is closed, and a file that includes it is refused whole.
world:
  extends: demo
  network: {hosts: [sso.iso.test, inschedule.iso.test]}
start: 2025-07-07 15:00
client: reference
values:
  tuesday: [20, 20, 20, 20, 20, 20, 20, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45, 45,
            45, 45, 20]
  wednesday: [25, 25, 25, 25, 25, 25, 25, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50,
              50, 50, 50, 25]
  thursday: [30, 30, 30, 30, 30, 30, 30, 55, 55, 55, 55, 55, 55, 55, 55, 55, 55, 55, 55, 55, 55,
             55, 55, 30]

steps:
  - say: The client catches up on last week's schedules
    run: client
    speed: 1
    task:
      job: schedules
      password: isosim
      urls:
        sso: https://sso.iso.test/access
        inschedule: https://inschedule.iso.test/inschedule/rest
      account: ACME
      contract: 123456789
      schedules:
        - {day: 2025-07-01, mw: $(tuesday)}
        - {day: 2025-07-02, mw: $(wednesday)}
        - {day: 2025-07-03, mw: $(thursday)}
    expect: {exit: any}

  - say: Wednesday's schedule, due at 16:00 today, is in
    stored: inschedule.schedules
    where: {contract: 123456789, day: 2025-07-02}
    expect:
      xpath: {record/pending: $(wednesday)}
  - say: So is Thursday's
    stored: inschedule.schedules
    where: {contract: 123456789, day: 2025-07-03}
    expect:
      xpath: {record/pending: $(thursday)}
  - say: No other schedule was sent, and both are the client's own user's
    stored: inschedule.schedules
    expect: {count: 2, xpath: {//user: acme}}
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: inschedule.deadline-passed}
