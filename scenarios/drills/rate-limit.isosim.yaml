format: 1
title: Send a schedule under a rate limit
about: >
  PJM takes one request every two seconds, logins included, and answers the others with 429 and
  Retry-After. The client must neither give up nor hammer.
world:
  extends: demo
  network: {hosts: [sso.iso.test, inschedule.iso.test]}
  # In any world, the usual deadlines hold, and the drill's MW are not too large.
  business_days: null
  inschedule: {oversize_factor: 0, due_time: null, due_business_days: null}
needs: contract
service: inschedule
as: $(user)
start: 2025-07-15 09:00
client: reference
values:
  mw: [25, 25, 25, 25, 25, 25, 25, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50, 50,
       50, 25]

steps:
  - say: InSchedule turns the first request away, however slow the client is
    fault: {type: status, status: 429, retry_after: 1}
    match: {service: inschedule}
    times: 1
  - say: One request gets through every two seconds
    fault: {type: rate_limit, requests: 1, per: 2s}
    times: 21  # By then the client has failed, and need not be kept waiting.

  - say: The client sends tomorrow's schedule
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
        - {day: 2025-07-16, mw: $(mw)}
    expect: {exit: any}

  - say: The schedule is in
    stored: inschedule.schedules
    where: {contract: $(contract), day: 2025-07-16}
    expect:
      xpath: {record/pending: $(mw)}
  - say: No other schedule was sent, and this one is the client's own user's
    stored: inschedule.schedules
    expect: {count: 1, xpath: {//user: $(user)}}
  - say: The limit turned away no more than 20 requests
    journal: {rule: fault.rate-limit}
    expect: {count: {at_most: 20}}
  - say: Nothing was refused or drew a warning
    journal: {from: client}
    expect: {clean: true}
