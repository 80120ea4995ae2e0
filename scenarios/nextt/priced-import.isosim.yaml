format: 1
title: A priced import flows when the price reaches its offer
start: 2025-07-16 08:00
for_each:
  - {price: 40, cleared: 50}
  - {price: 39.99, cleared: 0}
steps:
  - say: ACME offers 50 MW at $40
    upload: import.xml
    replace: {</BID_MW>: </BID_MW><BID_PRICE>40</BID_PRICE>}
    set: {//RT_TRANSACTION_TYPE: PRICED}
    capture: {id: //ISONE_ID}
  - say: The price at the interface will be $(price) a MWh
    steer: POST /nextt/prices
    with: {location: .I.SALBRYNB345 1, market: RT, day: $(today), price: $(price)}
  - clock: "12:00"
  - send: GET /nextt/api/transactions/$(id)
    expect:
      xpath:
        //CLEARING_PRICE: $(price)
        //CLEARED_MW: $(cleared)
