import { createHash } from "node:crypto";
import { compareCodes } from "./codes";

export function sha256(data: string | Uint8Array): string {
  return createHash("sha256").update(data).digest("hex");
}

/** JSON with sorted keys, which reads the same after a trip through Postgres. Big integers become text. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => {
    if (typeof item === "bigint") return String(item);
    if (item === null || typeof item !== "object" || Array.isArray(item)) return item;
    return Object.fromEntries(Object.entries(item).sort(([a], [b]) => compareCodes(a, b)));
  });
}

export function digestOf(value: unknown): string {
  return sha256(canonicalJson(value));
}

export function differs(a: unknown, b: unknown): boolean {
  return canonicalJson(a ?? null) !== canonicalJson(b ?? null);
}

/** Sorted by content, for comparing lists whose order means nothing. */
export function inFixedOrder<T>(items: readonly T[]): T[] {
  return items
    .map((item) => ({ item, key: canonicalJson(item) }))
    .sort((a, b) => compareCodes(a.key, b.key))
    .map(({ item }) => item);
}
