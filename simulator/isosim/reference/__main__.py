"""Does the job in the file that ISOSIM_TASK names.

Exit status: 0 done, 1 the ISO refused or time ran out, 2 the task or the environment is wrong.
"""

import os
import sys
from collections.abc import Callable

from . import gateway, inschedule, nextt, offers, powermeter
from .errors import GaveUpError, SetupError
from .task import Task
from .wire import Wire

JOBS: dict[str, Callable[[Task, Wire], None]] = {
    "demand-bid": gateway.submit_demand_bid,
    "market-results": gateway.fetch_results,
    "unit-offer": offers.submit_offer,
    "meter-values": powermeter.upload_values,
    "schedules": inschedule.upload_schedules,
    "import": nextt.schedule_import,
}


def main() -> int:
    try:
        task = Task.from_environment(os.environ)
        wire = Wire(os.environ, seconds=float(task["time_limit"]))
        if task["job"] not in JOBS:
            raise SetupError(f"The job is {task['job']!r}, and not one of {', '.join(JOBS)}")
        JOBS[task["job"]](task, wire)
    except (SetupError, GaveUpError) as error:
        print(error, file=sys.stderr)
        return 2 if isinstance(error, SetupError) else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
