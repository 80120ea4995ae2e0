format: 1
title: A curtailment undoes a checkout
start: 2025-07-15 09:00
values:
  getnsi: /NSI/rest/getnsi?area=MISO&type=RT&start=202507151700&stop=202507151715
steps:
  - tag: MISO_ACME01A000001_PJM
    with: {path: [MISO, PJM], profile: [{start: $(today 13:00), end: $(today 14:00), mw: 100}]}
  - say: MISO reports the same 100 MW for 13:00
    steer: POST /nsi/payloads
    with: |
      <nsi:NsiCheckout xmlns:nsi="http://www.pjm.com/external/schemas/nsi/v1">
        <requestStartTime>$(today 13:00|utc)</requestStartTime>
        <requestStopTime>$(today 13:15|utc)</requestStopTime>
        <responseTimestamp>$(now|utc)</responseTimestamp>
        <requestType>RT</requestType>
        <includeIntegrated>false</includeIntegrated>
        <includeTag>false</includeTag>
        <creatorBA>MISO</creatorBA>
        <nsi:NsiTotals><NsiTotal>
          <checkoutBA>PJM</checkoutBA>
          <nsi:NsiIntervals><NsiInterval>
            <intervalStartTime>$(today 13:00|utc)</intervalStartTime>
            <intervalStopTime>$(today 13:15|utc)</intervalStopTime>
            <sinkBA>PJM</sinkBA>
            <mwNet>100</mwNet>
            <verifiedMatch>false</verifiedMatch>
          </NsiInterval></nsi:NsiIntervals>
        </NsiTotal></nsi:NsiTotals>
      </nsi:NsiCheckout>
  - say: PJM has verified it
    send: GET $(getnsi)
    as: miso
    expect:
      xpath: {//mwNet: 100, //verifiedMatch: true}
  - tag: MISO_ACME01A000001_PJM
    do: curtail
    with: {mw: 40}
  - say: The new figure is not verified
    send: GET $(getnsi)
    as: miso
    expect:
      xpath: {//mwNet: 40, //verifiedMatch: false}
