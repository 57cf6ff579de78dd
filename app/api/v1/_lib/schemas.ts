import { z } from "zod";
import { ERROR_CODES } from "@/lib/base/errors";
import { SEPARATORS } from "@/lib/files/export/csv";
import type { Page } from "@/lib/server/core/paging";

export const ID = z.string().regex(/^[\w-]{1,100}$/, "This is not an id.");
export const DAY = z.iso.date("A date is written like 2026-03-31.");

const AS_TEXT = 'An amount is a decimal in a string, such as "1234.50".';
export const AMOUNT = z
  .string(AS_TEXT)
  .regex(/^-?\d+(\.\d+)?$/, AS_TEXT)
  .describe("A decimal, in the alliance's currency.");

export const CARRIER = z.string().describe("A carrier's code.");
export const ONLY_CARRIER = CARRIER.optional().describe(
  "A carrier's code. Without it, every carrier that the caller may see.",
);
export const SEPARATOR = z.enum(SEPARATORS).optional().describe("With semicolons, amounts have a decimal comma.");
export const IDEMPOTENCY_KEY = z.string().regex(/^[!-~]{1,200}$/);

export const ERROR = z.object({
  error: z.object({
    code: z.enum([...ERROR_CODES, "internal"]),
    message: z.string(),
    problems: z.array(
      z.object({
        file: z.string().optional(),
        row: z.int().optional().describe("In a file or a list, counted from 1."),
        column: z.string().optional().describe("The column, field or parameter."),
        cause: z.string(),
      }),
    ),
  }),
});

export function one<Item extends z.ZodType>(item: Item): z.ZodObject<{ data: Item }> {
  return z.object({ data: item });
}

export const WRITTEN = one(z.object({ id: ID }));

export const PAGING = {
  limit: z.coerce.number().int().min(1).max(500).default(100).describe("The most rows to return."),
  offset: z.coerce.number().int().min(0).max(1e9).default(0).describe("The rows to skip."),
};

const PLACE = z.object({
  total: z.int(),
  nextOffset: z.int().nullable().describe("The `offset` of the next page. Null on the last."),
});

export function many<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ data: z.ZodArray<Item>; paging: typeof PLACE }> {
  return z.object({ data: z.array(item), paging: PLACE });
}

export function paged<Row, Item>(
  { rows, total }: Page<Row>,
  { offset }: { offset: number },
  toItem: (row: Row) => Item,
): { data: Item[]; paging: z.infer<typeof PLACE> } {
  const end = offset + rows.length;
  return { data: rows.map(toItem), paging: { total, nextOffset: end < total ? end : null } };
}
