format: 1
description: "Two PJM members, two neighbouring authorities and two ISO New England customers."
seed: 1997
accounts:
  ACME: {name: Acme Power LLC}
  BOLT: {name: Bolt Electric Company, distribution_company: true}
users:
  acme: {accounts: [ACME], first_name: Acme, last_name: Trader}
  acme-ro: {accounts: [ACME], read_only: true, first_name: Acme, last_name: Viewer}
  bolt: {accounts: [BOLT], first_name: Bolt, last_name: Scheduler}
  miso: {}
  duk: {}
nodes:
  1: {name: PJM-RTO, type: Aggregate}
  51288: {name: WESTERN HUB, type: Hub, zone: 51300}
  51291: {name: AECO, type: Zone}
  51292: {name: BGE, type: Zone}
  51293: {name: DPL, type: Zone}
  51295: {name: JCPL, type: Zone}
  51296: {name: METED, type: Zone}
  51297: {name: PECO, type: Zone}
  51298: {name: PEPCO, type: Zone}
  51299: {name: PPL, type: Zone}
  51300: {name: PENELEC, type: Zone}
  51301: {name: PSEG, type: Zone}
  7633629: {name: RECO, type: Zone}
  8394954: {name: APS, type: Zone}
  8445784: {name: AEP, type: Zone}
  33092371: {name: COMED, type: Zone}
  34508503: {name: DAY, type: Zone}
  34964545: {name: DOM, type: Zone}
  37737283: {name: DUQ, type: Zone}
  116013753: {name: ATSI, type: Zone}
  124076095: {name: DEOK, type: Zone}
  970242670: {name: EKPC, type: Zone}
  1709725933: {name: OVEC, type: Zone}
  92000001: {name: ACME STEAM 1, type: Bus, zone: 51297}
  92000002: {name: ACME CT 1, type: Bus, zone: 51301}
  92000003: {name: ACME WIND 1, type: Bus, zone: 33092371}
  92000004: {name: ACME SOLAR 1, type: Bus, zone: 34964545}
  92000005: {name: ACME STORAGE 1, type: Bus, zone: 51291}
  92000006: {name: ACME CC 1, type: Bus, zone: 51299}
  92000007: {name: ACME PUMPED 1, type: Bus, zone: 51296}
  92000008: {name: ACME HYBRID 1, type: Bus, zone: 34964545}
  92000009: {name: ACME HYDRO 1, type: Bus, zone: 51299}
  92000101: {name: BOLT STEAM 1, type: Bus, zone: 8445784}
  92000102: {name: BOLT CT 1, type: Bus, zone: 51292}
  92000105: {name: BOLT STORAGE 1, type: Bus, zone: 51292}
units:
  90000001:
    name: ACME STEAM 1
    account: ACME
    node: 92000001
    max_mw: 400
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: steam
    min_mw: 100
  90000002:
    name: ACME CT 1
    account: ACME
    node: 92000002
    max_mw: 120
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: combustion_turbine
    min_mw: 20
  90000003:
    name: ACME WIND 1
    account: ACME
    node: 92000003
    max_mw: 200
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: wind
  90000004:
    name: ACME SOLAR 1
    account: ACME
    node: 92000004
    max_mw: 100
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: solar
  90000005:
    name: ACME STORAGE 1
    account: ACME
    node: 92000005
    max_mw: 50
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: storage
  90000006:
    name: ACME CC 1
    account: ACME
    node: 92000006
    max_mw: 600
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: combined_cycle
    min_mw: 150
  90000007:
    name: ACME PUMPED 1
    account: ACME
    node: 92000007
    max_mw: 250
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: pumped_storage
  90000008:
    name: ACME HYBRID 1
    account: ACME
    node: 92000008
    max_mw: 80
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: hybrid
  90000009:
    name: ACME HYDRO 1
    account: ACME
    node: 92000009
    max_mw: 90
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: hydro
  90000101:
    name: BOLT STEAM 1
    account: BOLT
    node: 92000101
    max_mw: 500
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: steam
    min_mw: 120
  90000102:
    name: BOLT CT 1
    account: BOLT
    node: 92000102
    max_mw: 90
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: combustion_turbine
    min_mw: 15
  90000105:
    name: BOLT STORAGE 1
    account: BOLT
    node: 92000105
    max_mw: 20
    schedules: {1: {name: COST1, description: Cost-based offer}}
    kind: storage
demand_resources:
  91000001:
    name: ACME CURTAILMENT 1
    account: ACME
    node: 51297
    max_mw: 25
    schedules: {1: {name: CURTAIL1, description: Curtailment offer}}
  91000101:
    name: BOLT CURTAILMENT 1
    account: BOLT
    node: 51292
    max_mw: 10
    schedules: {1: {name: CURTAIL1, description: Curtailment offer}}
business_days:
  federal_holidays: true
  holidays: []
  working_days: []
limits:
  body_bytes: 33554432
  xml_levels: 64
  intervals: 1000000
  days: 400
  journal_entries: 10000
  journal_bytes: 33554432
  kept_message_bytes: 33554432
network:
  hosts: []
  authorities: {}
  subjects: {}
sso:
  login_minutes: null
emkt:
  bidding_opens_days: 7
  day_ahead_close: "11:00"
  results_post: "13:30"
  rebid_close: "14:15"
  intraday_opens: "18:30"
  intraday_lead_minutes: 65
  price_responsive_lead_minutes: 180
  last_moment_seconds: 10
  offer_verification_price: 1000
  offer_price_cap: 2000
  schema_errors: fault
bidding:
  demand_cap_mw: null
  demand_caps: {}
  up_to_nodes: {}
  up_to_price_limit: null
  external_up_to:
    700001: {account: ACME, source: 51288, sink: 51297}
    700002: {account: ACME, source: 51288, sink: 51292, willing_to_pay: false}
  price_responsive: null
  check_factor_sums: true
  factor_sum_tolerance: 0.0001
generation:
  units: {90000001: {cir_mw: 385, parameter_limits: {description: Sub-Critical Coal Unit}}}
  first_interval_months: [4, 5, 6, 7, 8, 9]
  weather_points: {PHL: Philadelphia, EWR: Newark, BWI: Baltimore}
  interface_units: null
  interface_areas: {ACME SOUTH: {account: ACME}, BOLT WEST: {account: BOLT}}
  exception_outcome: Pending
  exception_review_minutes: 60
schedules:
  cost_based: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90]
  price_based: [70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 91, 92, 93, 94, 95, 96, 97, 98, 99]
  parameter_limited: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46, 47, 48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 66, 67, 68, 69, 70, 71, 72, 73, 74, 75, 76, 77, 78, 79, 80, 81, 82, 83, 84, 85, 86, 87, 88, 89, 90]
  lmp_capped: []
  available_by_default: true
  fuel_types:
    Gas: [Natural Gas, Landfill Gas, Propane]
    Coal: [Bituminous, Sub-Bituminous, Waste Coal]
    Oil: [Diesel, Kerosene, Heavy Oil]
    Nuclear: [Uranium]
    Hydro: [Run of River, Pumped Storage]
    Wind: [Wind]
    Solar: [Solar]
    Storage: [Battery, Flywheel]
    Biomass: [Wood, Municipal Waste]
  pipelines: {}
  default_pipelines: [Transco, Texas Eastern, Columbia Gas, Tennessee Gas]
  verified_prices: {}
  demand_resource_price_cap: 1000
ancillary:
  performance_score: 0.9
  performance_scores: {}
  non_energy_units: []
market:
  regions:
    WEST:
      zones: [8394954, 8445784, 33092371, 34508503, 37737283, 116013753, 124076095, 970242670, 1709725933]
      peak_load_mw: 70000.0
      capacity_mw: 94000.0
      cost: 0.86
      loss: -0.02
      in_subzone: false
    CENTRAL:
      zones: [51296, 51299, 51300]
      peak_load_mw: 16000.0
      capacity_mw: 27000.0
      cost: 1.0
      loss: -0.005
      in_subzone: false
    SOUTH:
      zones: [51292, 51298, 34964545]
      peak_load_mw: 34000.0
      capacity_mw: 38000.0
      cost: 1.2
      loss: 0.025
      in_subzone: true
    EAST:
      zones: [51291, 51293, 51295, 51297, 51301, 7633629]
      peak_load_mw: 30000.0
      capacity_mw: 33000.0
      cost: 1.15
      loss: 0.02
      in_subzone: true
  interfaces:
    WESTERN: {limit_mw: 8000.0, shifts: {WEST: 1.0}, contingency: Actual}
    AP SOUTH: {limit_mw: 4800.0, shifts: {SOUTH: -1.0}, contingency: Loss of a 500 kV line}
    EASTERN: {limit_mw: 6800.0, shifts: {EAST: -1.0}, contingency: Actual}
  ties:
    MISO: {region: WEST, mw: -2200.0}
    NYISO: {region: EAST, mw: -1300.0}
    DUK: {region: SOUTH, mw: 350.0}
    TVA: {region: WEST, mw: 250.0}
  supply_curve: [[0.0, 5.0], [0.25, 16.0], [0.45, 25.0], [0.65, 36.0], [0.8, 52.0], [0.92, 85.0], [1.0, 300.0]]
  variation: 1.0
  daily_shape: true
  day_ahead_share: 0.98
  reserves:
    rto_name: RTO
    subzone_name: MAD
    rto: {synchronized_mw: 1900.0, primary_mw: 2750.0, thirty_minute_mw: 3400.0}
    subzone: {synchronized_mw: 1700.0, primary_mw: 2450.0, thirty_minute_mw: 0.0}
    transfer_mw: 800.0
    regulation_mw: 750.0
    regulation_mileage: 3.0
    fleet_share: 2.0
    fleet_performance_score: 0.92
    synchronized_price: 9.0
    non_synchronized_price: 4.0
    secondary_price: 2.0
    regulation_price: 35.0
  penalties: {shortage: 3700.0, surplus: 500.0, interface: 2000.0, reserve: 850.0, regulation: 850.0}
  reliability_minutes: 0
  reliability_mw: {Voltage Support: 450.0}
  conditions: {}
  messages: {simulated: {text: This is a simulated market. Its prices are no forecast., priority: 900}}
reports:
  bilaterals:
    700001: {product: regulation, seller: ACME, buyer: BOLT, mw: 10, confirmed: "2024-12-16"}
    700002: {product: regulation, seller: BOLT, buyer: ACME, mw: 2.5, start_time: "07:00", stop_time: "23:00"}
    700003: {product: synchronized, seller: ACME, buyer: BOLT, mw: 25, confirmed: "2024-12-16", in_subzone: true}
    700004: {product: non_synchronized, seller: BOLT, buyer: ACME, mw: 15, confirmed: "2024-12-17"}
    700005: {product: secondary, seller: ACME, buyer: BOLT, mw: 30, confirmed: "2024-12-17"}
  registrations: {}
  forecast_mw: {}
  pivotal: []
powermeter:
  meters:
    1307: {submitter: ACME, name: ACME-BOLT 230KV TIE, type: tie, allocated_to: BOLT}
    1308: {submitter: ACME, name: ACME STEAM 1, reported_to: BOLT, node: 92000001}
    1309: {submitter: ACME, name: ACME CT 1, reported_to: BOLT, five_minute: true, node: 92000002}
    1310: {submitter: BOLT, name: BOLT STEAM 1, node: 92000101}
    1311: {submitter: BOLT, name: BOLT-ACME 500KV TIE, type: tie, allocated_to: ACME, ehv_area: EAST}
  zones: {13: {submitter: BOLT, name: BOLT, loss_factor: 0.025, overrides: true}}
  ehv_areas: {EAST: {loss_factor: 0.01, shares: {BOLT: 0.4}}}
  control_area: PJM
  deadline: "16:00"
  deadline_business_days: 1
  corrections_open_business_day: 1
  corrections_close_business_day: 3
  last_moment_seconds: 10
  times_without_offset: refuse
  five_minute_waits_for_hour: true
  inadvertent_factor: 0
inschedule:
  contracts:
    123456789:
      seller: ACME
      buyer: BOLT
      distribution_company: BOLT
      start: "1997-01-01"
      name: ACME-BOLT Western Hub
      source: 51288
      sink: 51288
    876543219:
      seller: ACME
      buyer: BOLT
      distribution_company: BOLT
      start: "1997-01-01"
      name: ACME-BOLT PSEG
      source: 51301
      sink: 51301
    987654321:
      seller: ACME
      buyer: BOLT
      distribution_company: BOLT
      start: "1997-01-01"
      name: ACME-BOLT PECO
      source: 51288
      sink: 51297
  due_business_days: 2
  due_time: "16:00"
  reconciliation_lag_months: 2
  last_moment_seconds: 10
  negative_schedules: false
etags:
  standing:
    DUK_ACME01BASE001_PJM: {path: [DUK, PJM], daily: [{mw: 200}]}
    PJM_ACME01PEAK001_DUK: {path: [PJM, DUK], daily: [{start: "07:00", end: "23:00", mw: 75}]}
    DUK_ACME01DYNA001_PJM: {type: Dynamic, path: [DUK, PJM], daily: [{mw: 40}]}
    PJM_BOLT01BASE001_CPLE: {path: [PJM, CPLE], daily: [{end: "06:30", mw: 100}, {start: "06:30", mw: 150}]}
    SCEG_BOLT01THRU001_PJM: {path: [SCEG, CPLE, PJM], daily: [{start: "12:00", end: "18:00", mw: 30}]}
    CPLW_BOLT01BASE002_PJM: {path: [CPLW, PJM], daily: [{mw: 50}]}
    NBSO_ACME01IMPORT1_ISNE: {path: [NBSO, ISNE], daily: [{mw: 100}]}
    ISNE_ACME01EXPORT1_NYIS: {path: [ISNE, NYIS], daily: [{mw: 100}]}
    NBSO_ACME01WHEEL01_NYIS: {path: [NBSO, ISNE, NYIS], daily: [{mw: 100}]}
nextt:
  customers:
    50051: {name: Acme Power LLC, users: [acme, acme-ro], subaccounts: [1111]}
    50052: {name: Bolt Electric Company, users: [bolt], subaccounts: [1111]}
  interfaces:
    ".I.SALBRYNB345 1": {}
    ".I.ROSETON 345 1": {}
    ".I.HQ_P1_P2345 5": {reservation_required: true}
    ".I.HQHIGATE120 2": {}
    ".I.SHOREHAM138 99": {reservation_required: true}
    ".I.NRTHPORT138 5": {}
  locations:
    - ".H.INTERNAL_HUB"
    - ".Z.MAINE"
    - ".Z.NEWHAMPSHIRE"
    - ".Z.VERMONT"
    - ".Z.CONNECTICUT"
    - ".Z.RHODEISLAND"
    - ".Z.SEMASS"
    - ".Z.WCMASS"
    - ".Z.NEMASSBOST"
  import_resources: {12345: {obligation_mw: 100}}
  reservations: {1234567: {}}
  day_ahead_close: "10:30"
  real_time_days_ahead: 10
  query_limit: 200
  results_post: "13:30"
  self_schedule_lead_minutes: 60
  priced_lead_minutes: 60
  over_query_limit: truncate
  last_moment_seconds: 10
  element_names: {}
  statuses:
    created: 200
    modified: 200
    accepted_with_error: 200
    rejected: 400
    unidentified: 401
    forbidden: 403
    not_found: 404
nsi:
  authority: PJM
  readers: {miso: [MISO], duk: [DUK, CPLE, CPLW]}
  identify_by: [certificate, login, basic]
  counted_statuses: [Confirmed]
  rounding: half-up
  zero_sink: creator
  idle_intervals: omitted
