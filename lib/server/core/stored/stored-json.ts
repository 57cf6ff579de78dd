import type { z } from "zod";
import { AppError } from "@/lib/base/errors";
import type { Prisma } from "@/lib/server/generated/client";

/** No field and no code holds a +. A value without this key has version 1. */
const VERSION_KEY = "+version";

export interface StoredJson<T> {
  /** Checks what a JSON column holds, and gives it in today's form. */
  read(json: unknown): T;
  /** Checks a value, so that nothing is stored that could not be read, and marks it with its version. */
  write(value: T): Prisma.InputJsonObject;
}

/**
 * A kind of value that is kept in a JSON column. A new optional field needs no new version. Any other change adds an
 * upgrade, which turns the version before it into the next. Rows are never rewritten, since final ones are sealed.
 */
export function storedJson<T extends object>(
  name: string,
  schema: z.ZodType<T>,
  upgrades: ((older: unknown) => unknown)[] = [],
): StoredJson<T> {
  const current = upgrades.length + 1;

  function check(value: unknown): T {
    const result = schema.safeParse(value);
    if (result.success) return result.data;
    // Zod's messages hold no values, which may be a member's figures.
    const [{ path, message }] = result.error.issues;
    throw new TypeError(`The stored ${name} does not fit its schema at "${path.join(".")}": ${message}`);
  }

  return {
    read(json) {
      const isMarked = typeof json === "object" && json !== null && VERSION_KEY in json;
      if (!isMarked) return check(upgrades.reduce((value, upgrade) => upgrade(value), json));
      const { [VERSION_KEY]: version, ...content } = json;
      if (typeof version !== "number" || version > current)
        throw new AppError("conflict", `A newer LaneShare stored this ${name}. Upgrade first.`);
      return check(upgrades.slice(version - 1).reduce<unknown>((value, upgrade) => upgrade(value), content));
    },
    write: (value) => ({ ...check(value), [VERSION_KEY]: current }),
  };
}
