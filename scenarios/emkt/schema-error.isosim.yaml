format: 1
title: A schema error is a SOAP fault with status 200
about: A client that looks only at the status, or only for Error, takes this refusal for a success.
start: 2025-07-15 09:00
steps:
  - say: An element's name is misspelt
    submit: |
      <DemandBid location="51291" day="$(tomorrow)">
        <DemandBidHourly hour="17"><FixedLoad>100</FixedLoad></DemandBidHourly>
      </DemandBid>
    expect:
      status: 200
      rules: emkt.schema
      xpath:
        //faultstring: {contains: FixedLoad}
        //Error: null
        //Success: null
