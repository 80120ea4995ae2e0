format: 1
title: Tags in both directions net to one figure
about: Only confirmed Normal and Emergency tags count, and MW are never negative.
start: 2025-07-15 09:00
values:
  from: $(today 13:00)
  to: $(today 13:15)
steps:
  - tag: MISO_ACME01A000001_PJM
    with: {path: [MISO, PJM], profile: [{start: $(from), end: $(to), mw: 100}]}
  - tag: PJM_ACME01A000002_MISO
    with: {path: [PJM, MISO], profile: [{start: $(from), end: $(to), mw: 160}]}
  - say: A dynamic tag, which does not count
    tag: MISO_ACME01A000003_PJM
    with: {type: Dynamic, path: [MISO, PJM], profile: [{start: $(from), end: $(to), mw: 500}]}
  - say: MISO reads 60 MW flowing its way
    send: GET /NSI/rest/getnsi?area=MISO&type=RT&start=$(from|utc|%Y%m%d%H%M)&stop=$(to|utc|%Y%m%d%H%M)
    as: miso
    expect:
      xpath:
        //mwNet: [60]
        //sinkBA: MISO
