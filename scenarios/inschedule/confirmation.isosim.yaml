format: 1
title: A schedule stands once both parties have sent the same values
start: 2025-07-15 09:00
values:
  peak: |
    * INTSCH *
    123456789
    $(tomorrow|%m/%d/%Y)
    $(tomorrow|%m/%d/%Y)
    7-23 50
steps:
  - say: ACME proposes 50 MWh for each of the 16 on-peak hours
    send: POST /inschedule/rest/secure/upload/file/peak.txt
    body: $(peak)
  - say: BOLT answers with 45, which makes it ACME's turn
    send: POST /inschedule/rest/secure/upload/file/peak.txt
    as: bolt
    body: $(peak)
    replace: {7-23 50: 7-23 45}
  - stored: inschedule.schedules
    expect:
      xpath: {sum(//pending): 720, //confirmed: null}
  - say: ACME sends 45 too
    send: POST /inschedule/rest/secure/upload/file/peak.txt
    body: $(peak)
    replace: {7-23 50: 7-23 45}
  - stored: inschedule.schedules
    expect:
      xpath: {sum(//confirmed): 720, //pending: null}
