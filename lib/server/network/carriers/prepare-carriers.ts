import { toDate, toDateOrNull, toDay, type Day } from "@/lib/base/dates";
import type { CarrierRow } from "@/lib/files/read/carriers";
import { MAX_CARRIERS } from "@/lib/files/read/limits";
import { changeOf, countOf, overLimit, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import type { Carrier } from "@/lib/server/generated/client";
import { membershipFault } from "./membership";

function describe({ name, joinedOn, leftOn }: Pick<Carrier, "name" | "joinedOn" | "leftOn">): string {
  return `${name}, from ${toDay(joinedOn)}${leftOn ? ` to ${toDay(leftOn)}` : ""}`;
}

/** Adds new codes and updates known ones. Blank cells leave what is stored; a new carrier without a date joins on `day`. */
export async function prepareCarriers(
  tx: Tx,
  rows: (Omit<CarrierRow, "row"> & { row?: number })[],
  day: Day,
): Promise<ChangeSet> {
  const stored = new Map((await tx.carrier.findMany()).map((carrier) => [carrier.code, carrier]));
  const wanted = rows.map(({ row, code, ...cells }) => {
    const before = stored.get(code) ?? null;
    const data = {
      name: cells.name ?? before?.name ?? code,
      joinedOn: toDateOrNull(cells.joinedOn) ?? before?.joinedOn ?? toDate(day),
      leftOn: toDateOrNull(cells.leftOn) ?? before?.leftOn ?? null,
    };
    return { row, code, before, data };
  });
  const changes = wanted.map(({ code, before, data }) =>
    changeOf(`Carrier ${code}`, before ? describe(before) : undefined, describe(data)),
  );
  const problems = overLimit(stored.size + countOf(changes, "added"), MAX_CARRIERS, "carriers");
  for (const { row, code, before, data } of wanted) {
    const cause = await membershipFault(tx, before, data);
    if (cause) problems.push({ row, cause: `${code}: ${cause}` });
  }
  return {
    changes,
    problems,
    async apply() {
      for (const { code, data } of wanted)
        await tx.carrier.upsert({ where: { code }, create: { code, ...data }, update: data });
      return wanted.map(({ code, before, data }) => ({
        kind: "carrier",
        carriers: [code],
        before,
        after: { code, ...data },
      }));
    },
  };
}
