format: 1
title: Five-minute values add up to an hourly one
start: 2025-07-15 09:00
steps:
  - say: The generator makes 120 MW for a quarter of an hour, and the rest is not sent
    send: POST /powermeter/rest/secure/upload/csv/fiveminutesubmission
    body: |
      Date,$(yesterday|%m/%d/%Y)
      ID,Interval Ending,Value
      1309,10:05,120
      1309,10:10,120
      1309,10:15,120
  - say: The hour is the sum over 12, so missing values count as zero
    send: GET /powermeter/rest/secure/download/xml/dailysubmission?id=1309&start=$(yesterday|%m-%d-%Y)
    expect:
      xpath:
        //intervalValue/startDate: $(yesterday 10:00)
        //mw: [30]
