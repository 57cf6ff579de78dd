import { fromKm, UNIT_NAMES } from "@/lib/base/units";
import type { DistanceRow } from "@/lib/files/read/distances";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { changeOf, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";

/** Adds new pairs and updates known ones. */
export async function prepareDistances(tx: Tx, rows: DistanceRow[]): Promise<ChangeSet> {
  const { units } = await getAlliance(tx);
  const listed = rows.map(({ origin, destination, km }) => ({ origin, destination, km: fromKm(km, units, 3) }));
  const describe = (km: number): string => `${km} ${UNIT_NAMES[units].distance}`;
  const stored = new Map((await tx.distance.findMany()).map((one) => [`${one.origin}+${one.destination}`, one]));
  const pairs = listed.map((after) => ({ before: stored.get(`${after.origin}+${after.destination}`) ?? null, after }));
  return {
    changes: pairs.map(({ before, after: { origin, destination, km } }) =>
      changeOf(`${origin} to ${destination}`, before ? describe(before.km) : undefined, describe(km)),
    ),
    problems: [],
    async apply() {
      await tx.$executeRaw`
        INSERT INTO "Distance" (origin, destination, km)
        SELECT DISTINCT * FROM jsonb_to_recordset(${JSON.stringify(listed)}::jsonb) AS listed (origin text, destination text, km float8)
        ON CONFLICT (origin, destination) DO UPDATE SET km = excluded.km`;
      return pairs.map((pair) => ({ kind: "distance", carriers: [], ...pair }));
    },
  };
}
