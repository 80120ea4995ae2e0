"""The drill adapter: `isosim run long-day --client "python drill.py"`."""

import json
import os
import sys
from datetime import date
from pathlib import Path

from gateway import Gateway

task = json.loads(Path(os.environ["ISOSIM_TASK"]).read_text())
if task["job"] != "demand-bid":
    sys.exit(f"This client cannot do the job {task['job']}")
gateway = Gateway(task["urls"]["sso"], task["urls"]["emkt"], task["user"], task["password"])
gateway.bid_demand(task["node"], date.fromisoformat(task["day"]), task["mw"])
