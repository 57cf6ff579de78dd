import type { Operation } from "../_lib/operation";
import { ALLIANCE } from "./alliance";
import { EXPORTS } from "./exports";
import { LANES } from "./lanes";
import { PERIODS } from "./periods";
import { REPORTS } from "./reports";
import { SETTLEMENTS } from "./settlements";

export const OPERATIONS: Operation[] = [...ALLIANCE, ...LANES, ...PERIODS, ...REPORTS, ...SETTLEMENTS, ...EXPORTS];
