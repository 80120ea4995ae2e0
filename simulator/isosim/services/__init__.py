"""The ISOs' endpoints, one package for each service."""

from isosim.http.catalog import Catalog
from isosim.services.emkt.routes import service as emkt_service
from isosim.services.etags.service import DECLARATIONS as ETAGS
from isosim.services.inschedule.routes import service as inschedule_service
from isosim.services.nextt.routes import service as nextt_service
from isosim.services.nsi.routes import service as nsi_service
from isosim.services.powermeter.routes import service as powermeter_service
from isosim.services.sso.routes import service as sso_service

CATALOG = Catalog(
    [
        emkt_service,
        ETAGS,
        inschedule_service,
        nextt_service,
        nsi_service,
        powermeter_service,
        sso_service,
    ]
)
