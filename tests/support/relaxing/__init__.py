"""For each rule that a world can relax, a request that breaks it and a way to read it back."""

from tests.support.relaxing.gateway import GATEWAY, SIGN_ON
from tests.support.relaxing.interchange import NEXTT, NSI
from tests.support.relaxing.settlement import INSCHEDULE, POWER_METER

CASES = {
    f"{service}.{name}": case
    for service, cases in {
        "emkt": GATEWAY,
        "sso": SIGN_ON,
        "powermeter": POWER_METER,
        "inschedule": INSCHEDULE,
        "nextt": NEXTT,
        "nsi": NSI,
    }.items()
    for name, case in cases.items()
}
