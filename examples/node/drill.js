// The drill adapter: isosim run long-day --client "node drill.js"
import { readFileSync } from "node:fs";
import { logIn } from "./gateway.js";

const task = JSON.parse(readFileSync(process.env.ISOSIM_TASK, "utf8"));
if (task.job !== "demand-bid") throw new Error(`This client cannot do the job ${task.job}`);
const gateway = await logIn(task.urls.sso, task.urls.emkt, task.user, task.password);
await gateway.bidDemand(task.node, task.day, task.mw);
