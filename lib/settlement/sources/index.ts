import { z } from "zod";
import type { CostSource } from "./cost-source";
import { SOURCE_KINDS, type SourceKind } from "./kinds";
import { LANES_SOURCE } from "./lanes";
import { ORDERS_SOURCE } from "./orders";
import { TABLE_SOURCE } from "./table";

const SOURCES = { lanes: LANES_SOURCE, table: TABLE_SOURCE, orders: ORDERS_SOURCE } satisfies Record<
  SourceKind,
  unknown
>;

/** What a settlement stores of its cost source. */
export type SourceData<Kind extends SourceKind = SourceKind> = z.output<(typeof SOURCES)[Kind]["schema"]>;

export const SOURCE_SCHEMA: z.ZodType<SourceData> = z.union(SOURCE_KINDS.map((kind) => SOURCES[kind].schema));

/** Hand the result only data of the same kind. */
export function sourceOf({ kind }: SourceData): CostSource<SourceData> {
  return SOURCES[kind];
}
