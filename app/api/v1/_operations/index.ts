import type { Operation } from "../_lib/operation";
import { ALLIANCE } from "./alliance";
import { EXPORTS } from "./exports";
import { INVOICE_OPERATIONS } from "./invoices";
import { LANES } from "./lanes";
import { ORDER_OPERATIONS } from "./orders";
import { PERIODS } from "./periods";
import { REPORTS } from "./reports";
import { SETTLEMENTS } from "./settlements";
import { TOUR_OPERATIONS } from "./tours";

export const OPERATIONS: Operation[] = [
  ...ALLIANCE,
  ...LANES,
  ...PERIODS,
  ...REPORTS,
  ...ORDER_OPERATIONS,
  ...TOUR_OPERATIONS,
  ...SETTLEMENTS,
  ...INVOICE_OPERATIONS,
  ...EXPORTS,
];
