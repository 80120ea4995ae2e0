format: 1
title: An hour's value is taken once the hour is over
start: 2025-07-15 09:59
values:
  reading: |
    <pm:SubmittedMeterValues xmlns:pm="http://www.pjm.com/soa/schemas/external/pm/v1">
      <meterAccount>
        <meterAccountID>1308</meterAccountID>
        <meterValues>
          <intervalValue><startDate>$(this_hour)</startDate><mw>310</mw></intervalValue>
        </meterValues>
      </meterAccount>
    </pm:SubmittedMeterValues>
steps:
  - send: POST /powermeter/rest/secure/upload/xml/dailysubmission
    body: $(reading)
    expect: {rules: powermeter.future-interval}
  - advance: 1m
  - send: POST /powermeter/rest/secure/upload/xml/dailysubmission
    body: $(reading)
  - stored: powermeter.hourly
    where: {id: 1308, start: $(today 09:00), mw: 310}
