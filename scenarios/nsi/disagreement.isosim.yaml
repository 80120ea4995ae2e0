format: 1
title: The neighbour disagrees, and an operator overrides it
start: 2025-07-15 09:00
values:
  getnsi: /NSI/rest/getnsi?area=CPLW&type=RT&start=202507151700&stop=202507151715
steps:
  - say: PJM publishes 10 MW more than the 50 that are tagged
    steer: POST /nsi/areas/CPLW/differ
    with: {mw: 10}
  - send: GET $(getnsi)
    as: duk
    expect:
      xpath: {//mwNet: 60, //verifiedMatch: false}
  - say: An operator settles on 55
    steer: POST /nsi/areas/CPLW/overrides
    with: {start: $(today 13:00), stop: $(today 13:15), mw: 55, sink: PJM}
  - send: GET $(getnsi)
    as: duk
    expect:
      xpath: {//mwNet: 55, //overriddenFlag: true}
  - say: MISO may not read another authority's figures
    send: GET $(getnsi)
    as: miso
    expect: {status: 403, rules: nsi.area-forbidden}
