format: 1
title: Schedule an import when NEXTT's reply is lost
about: >
  Twice the connection closes without a reply, and only the second POST was stored. Every POST
  makes a transaction, so a client that retries blindly imports twice, and one that never retries
  imports nothing. It must look for its own reference first.
world:
  extends: demo
  network: {hosts: [nextt.iso.test]}
  # In any world, the usual deadlines hold.
  nextt: {self_schedule_lead_minutes: null}
needs: import
service: nextt
as: $(user)
start: 2025-07-16 09:00
client: reference

steps:
  - say: The tag is confirmed for 100 MW
    tag: $(neighbour)_$(initials)01DRILL01_ISNE
    with:
      path: [$(neighbour), ISNE]
      profile: [{start: 2025-07-16 14:00, end: 2025-07-16 21:00, mw: 100}]
  - say: The customer already has another import that day
    send: POST /nextt/api/transactions
    body: |
      <TRANSACTION xmlns="http://www.iso-ne.com/2018/nextt">
        <OUTSIDE_REFERENCE_ID>$(initials)-0716-A</OUTSIDE_REFERENCE_ID>
        <RESPONSIBLE_CUSTOMER_ID>$(customer)</RESPONSIBLE_CUSTOMER_ID>
        <DIRECTION>IMPORT</DIRECTION>
        <SOURCE_INTERFACE_PNODE_NAME>$(interface|xml)</SOURCE_INTERFACE_PNODE_NAME>
        <ETAG_ID>$(neighbour)_$(initials)01DRILL01_ISNE</ETAG_ID>
        <RT_DETAIL>
          <RT_TRANSACTION_TYPE>SELF_SCHEDULED</RT_TRANSACTION_TYPE>
          <RT_INTERVALS>
            <RT_INTERVAL>
              <INTERVAL_BEGIN>2025-07-16T19:00:00-04:00</INTERVAL_BEGIN>
              <INTERVAL_END>2025-07-16T21:00:00-04:00</INTERVAL_END>
              <BID_MW>50</BID_MW>
            </RT_INTERVAL>
          </RT_INTERVALS>
        </RT_DETAIL>
      </TRANSACTION>
    capture: {earlier: //ISONE_ID}
  - say: The first POST is lost on its way there
    fault: {type: hang, seconds: 0}
    match: {service: nextt, operation: submit}
    times: 1
  - say: The second is stored, and its reply is lost
    fault: lost_reply
    match: {service: nextt, operation: submit}
    times: 1

  - say: The client schedules this afternoon's import
    run: client
    speed: 1
    task:
      job: import
      urls:
        nextt: https://nextt.iso.test/nextt/api
      customer: $(customer)
      reference: $(initials)-0716-B
      interface: $(interface)
      tag: $(neighbour)_$(initials)01DRILL01_ISNE
      start: 2025-07-16T14:00:00-04:00
      mw: [60, 80, 90, 70]
      firm_mw: [30, 35, 40, 25]
    expect: {exit: any}

  - say: There is one transaction with the client's reference
    stored: nextt.transactions
    where: {header/outside_id: $(initials)-0716-B}
    expect:
      count: 1
      xpath:
        record/header/customer: $(customer)
        record/header/direction: IMPORT
        record/header/source: $(interface)
        record/header/tag: $(neighbour)_$(initials)01DRILL01_ISNE
        record/real_time_type: SELF_SCHEDULED
        record/day_ahead_type: null
    capture: {id: record/isone_id}
  - say: The earlier import is the only other one
    stored: nextt.transactions
    expect:
      xpath: {record/header/outside_id: [$(initials)-0716-A, $(initials)-0716-B]}
  - say: It is as it was
    stored: nextt.hours
    where: {isone_id: $(earlier)}
    expect:
      xpath: {record/mw: [50, 50], record/status: APPROVED}
  - say: After each lost reply, the client looked before it went on
    journal: {service: nextt}
    expect:
      order: [{rule: fault.hang}, {outcome: accepted}, {rule: fault.lost-reply}, {outcome: accepted}]
  - say: It saw its transaction
    journal: {service: nextt, outcome: accepted, from: client}
    expect:
      xpath:
        count(entry/reply/body[contains(., '$(initials)-0716-B')]): {at_least: 1}
  - clock: 2025-07-16 18:00
  - say: All four hours flowed in full
    stored: nextt.hours
    where: {isone_id: $(id)}
    expect:
      xpath:
        record[1]/start: 2025-07-16 14:00
        record[4]/start: 2025-07-16 17:00
        record/status: APPROVED
        record/cleared_mw: [60, 80, 90, 70]
  - say: Nothing was refused or drew a warning
    journal: {from: client}
    expect: {clean: true}
