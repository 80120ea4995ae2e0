format: 1
title: Send schedules whose deadline a holiday has moved
about: >
  A schedule is due at 16:00 two business days after its day. It is the Monday after Independence
  Day, so Wednesday's is still open, although a client that counts Friday takes it for closed.
  Tuesday's is closed, and a file that includes it is refused whole.
world:
  extends: demo
  network: {hosts: [sso.iso.test, inschedule.iso.test]}
  # In any world, the usual deadlines hold, and the drill's MW are not too large.
  business_days: null
  inschedule: {oversize_factor: 0, due_time: null, due_business_days: null}
  # The drill depends on this, so a world may not override it.
  rules: {inschedule.deadline-passed: null}
needs: contract
service: inschedule
as: $(user)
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
      password: $(password)
      account: $(account)
      urls:
        sso: https://sso.iso.test/access
        inschedule: https://inschedule.iso.test/inschedule/rest
      contract: $(contract)
      schedules:
        - {day: 2025-07-01, mw: $(tuesday)}
        - {day: 2025-07-02, mw: $(wednesday)}
        - {day: 2025-07-03, mw: $(thursday)}
    expect: {exit: any}

  - say: Wednesday's schedule, due at 16:00 today, is in
    stored: inschedule.schedules
    where: {contract: $(contract), day: 2025-07-02}
    expect:
      xpath: {record/pending: $(wednesday)}
  - say: So is Thursday's
    stored: inschedule.schedules
    where: {contract: $(contract), day: 2025-07-03}
    expect:
      xpath: {record/pending: $(thursday)}
  - say: No other schedule was sent, and both are the client's own user's
    stored: inschedule.schedules
    expect: {count: 2, xpath: {//user: $(user)}}
  - say: Nothing else was refused or drew a warning
    journal: {from: client}
    expect: {clean: true, allow: inschedule.deadline-passed}
