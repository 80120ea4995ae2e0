format: 1
title: A login expires in the middle of the morning
world:
  extends: demo
  sso: {login_minutes: 30}
start: 2025-07-15 09:00
steps:
  - example: DemandBid
  - advance: 30m
  - say: The gateway answers the old token with 401
    example: DemandBid
    expect: {status: 401, rules: sso.login-expired}
  - say: Power Meter answers it with 200 and a sign-in page
    example: PowerMeterHourly
    expect:
      status: 200
      rules: sso.login-expired
      headers: {Content-Type: {contains: text/html}}
  - login: acme
  - example: DemandBid
