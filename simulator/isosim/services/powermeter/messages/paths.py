"""Where Power Meter's endpoints are."""

PREFIX = "/powermeter/rest"
METER_VALUES = "/secure/upload/xml/dailysubmission"
FIVE_MINUTE_CSV = "/secure/upload/csv/fiveminutesubmission"
LOAD = "/secure/upload/xml/loadsubmission"
CORRECTIONS = "/secure/upload/xml/monthlycorrection"
LOSS_FACTORS = "/public/download/csv/edclossfactor"
FORMS = ("xml", "csv")


def download(form: str, report: str) -> str:
    return f"/secure/download/{form}/{report}"
