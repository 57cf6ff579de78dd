import { fromKm, UNIT_NAMES } from "@/lib/base/units";
import type { DistanceRow } from "@/lib/files/read/distances";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { changeOf, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import { count } from "@/lib/text/format";

/** Adds new pairs and updates known ones. A row without minutes leaves those that are stored. */
export async function prepareDistances(
  tx: Tx,
  rows: (DistanceRow & { minutes?: number | null })[],
): Promise<ChangeSet> {
  const { units } = await getAlliance(tx);
  const describe = ({ km, minutes }: { km: number; minutes: number | null }): string =>
    `${km} ${UNIT_NAMES[units].distance}${minutes === null ? "" : `, ${count(minutes, "minute")}`}`;
  const stored = new Map((await tx.distance.findMany()).map((one) => [`${one.origin}+${one.destination}`, one]));
  const pairs = rows.map(({ origin, destination, km, minutes }) => {
    const before = stored.get(`${origin}+${destination}`) ?? null;
    return {
      before,
      after: { origin, destination, km: fromKm(km, units, 3), minutes: minutes ?? before?.minutes ?? null },
    };
  });

  return {
    changes: pairs.map(({ before, after }) =>
      changeOf(`${after.origin} to ${after.destination}`, before ? describe(before) : undefined, describe(after)),
    ),
    problems: [],
    async apply() {
      await tx.$executeRaw`
        INSERT INTO "Distance" (origin, destination, km, minutes)
        SELECT DISTINCT * FROM jsonb_to_recordset(${JSON.stringify(pairs.map(({ after }) => after))}::jsonb)
          AS listed (origin text, destination text, km float8, minutes int)
        ON CONFLICT (origin, destination) DO UPDATE SET km = excluded.km, minutes = excluded.minutes`;
      return pairs.map((pair) => ({ kind: "distance", carriers: [], ...pair }));
    },
  };
}
