import { MAX_TABLE_MEMBERS } from "@/lib/allocation/limits";

export const MEGABYTE = 2 ** 20;

export const MAX_FILE_BYTES = 50 * MEGABYTE;
export const MAX_ROWS = 500_000;
/** A workbook's parts together. A sheet of 500,000 rows by 16 columns takes about 300 MB. */
export const MAX_UNPACKED_BYTES = 400 * MEGABYTE;
export const MOST_SHEETS = 200;
/** Further right lie only stray cells, and one in each row would make every row thousands of cells long. */
export const MOST_COLUMNS = 512;
export const MAX_CARRIERS = 500;
export const MAX_TERMINALS = 2_000;
/** Distinct addresses in one list of shipments. */
export const MAX_PLACES = 50_000;

export interface FileLimits {
  bytes: number;
  rows: number;
}

export const FILE_LIMITS: FileLimits = { bytes: MAX_FILE_BYTES, rows: MAX_ROWS };

/** Just under the longest string that Node can hold, and a row for every coalition. */
export const COST_TABLE_LIMITS: FileLimits = { bytes: 500 * MEGABYTE, rows: 2 ** MAX_TABLE_MEMBERS };

export function tooMany(things: string, limit: number): string {
  return `the file has more than ${limit.toLocaleString("en")} ${things}, which is the limit`;
}

export function tooLarge(limit: number): string {
  return `the file is larger than ${limit / MEGABYTE} MB, which is the limit`;
}
