format: 1
title: A transaction id brings back what was submitted
start: 2025-07-15 09:00
steps:
  - example: DemandBid
    set: {//FixedDemand: 80}
    capture: {first: //TransactionID}
  - say: A second bid replaces every value
    example: DemandBid
    set: {//FixedDemand: 90}
    expect:
      xpath:
        //TransactionID: {not: $(first)}
  - say: The first is still on record
    send: POST /marketsgateway/xml/querybytransaction
    body: |
      <Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>
        <QueryByTransaction xmlns="http://emkt.pjm.com/emkt/xml">
          <TransactionID>$(first)</TransactionID>
        </QueryByTransaction>
      </Body></Envelope>
    expect:
      xpath:
        //FixedDemand: 80
