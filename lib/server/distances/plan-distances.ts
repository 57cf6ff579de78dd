import type { DistanceRow } from "@/lib/files/read/distances";
import { fromKm, UNIT_NAMES } from "@/lib/units";
import { getAlliance } from "../alliance/get-alliance";
import type { Tx } from "../db";
import { changeOf, type Planned } from "../imports/planned";

/** Adds new pairs and updates known ones. */
export async function planDistances(tx: Tx, rows: DistanceRow[]): Promise<Planned> {
  const { units } = await getAlliance(tx);
  const listed = rows.map(({ origin, destination, km }) => ({ origin, destination, km: fromKm(km, units, 3) }));
  const describe = (km: number): string => `${km} ${UNIT_NAMES[units].distance}`;
  const stored = new Map(
    (await tx.distance.findMany()).map(({ origin, destination, km }) => [`${origin}+${destination}`, describe(km)]),
  );
  return {
    changes: listed.map(({ origin, destination, km }) =>
      changeOf(`${origin} to ${destination}`, stored.get(`${origin}+${destination}`), describe(km)),
    ),
    problems: [],
    async apply() {
      await tx.$executeRaw`
        INSERT INTO "Distance" (origin, destination, km)
        SELECT DISTINCT * FROM jsonb_to_recordset(${JSON.stringify(listed)}::jsonb) AS listed (origin text, destination text, km float8)
        ON CONFLICT (origin, destination) DO UPDATE SET km = excluded.km`;
    },
  };
}
