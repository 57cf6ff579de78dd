import type { SourceKind } from "@/lib/settlement/sources/kinds";
import type { Gatherer } from "./gatherer";
import { LANES_GATHERER } from "./lanes";
import { ORDERS_GATHERER } from "./orders";
import { TABLE_GATHERER } from "./table";

export const GATHERERS: { [Kind in SourceKind]: Gatherer<Kind> } = {
  lanes: LANES_GATHERER,
  table: TABLE_GATHERER,
  orders: ORDERS_GATHERER,
};
