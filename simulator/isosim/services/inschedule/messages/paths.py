"""Where InSchedule's endpoints are."""

PREFIX = "/inschedule/rest"
UPLOAD = "/secure/upload/file"
DOWNLOAD = "/secure/download/csv"
