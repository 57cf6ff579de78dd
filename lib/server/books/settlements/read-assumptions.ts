import { z } from "zod";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import type { Tx } from "@/lib/server/core/db";
import { STORED_FIGURES } from "@/lib/server/core/stored/inputs";
import type { Books } from "@/lib/settlement/books";
import type { Figures } from "@/lib/settlement/draw-up";
import { poolingOf, type PoolingAssumed } from "@/lib/settlement/pooling";
import { SOURCE_KINDS, SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { doubtStandAlone } from "@/lib/settlement/stand-alone";
import { formatsFor } from "@/lib/text/format";

const ROW = z.object({
  kind: z.enum(SOURCE_KINDS),
  maxWait: z.int().nullable(),
  sameDaySavings: z.number().nullable(),
  sameDayStandAloneCost: z.number().nullable(),
});

/** How long a settlement lets freight wait. Null if its costs do not come from pooling lanes. */
export async function readPooling(tx: Tx, settlementId: string): Promise<PoolingAssumed | null> {
  const [row] = await tx.$queryRaw<unknown[]>`
    SELECT inputs #> '{source,kind}' AS kind, inputs #> '{tariff,maxWait}' AS "maxWait",
      allocation -> 'sameDaySavings' AS "sameDaySavings", allocation -> 'sameDayStandAloneCost' AS "sameDayStandAloneCost"
    FROM "Settlement" WHERE id = ${settlementId}`;
  const { kind, maxWait, sameDaySavings, sameDayStandAloneCost } = ROW.parse(row);
  if (!SOURCE_TRAITS[kind].poolsLanes) return null;
  return poolingOf(maxWait ?? undefined, {
    sameDaySavings: sameDaySavings ?? undefined,
    sameDayStandAloneCost: sameDayStandAloneCost ?? undefined,
  });
}

export interface DoubtedMember {
  carrierId: string;
  name: string;
  doubts: string[];
}

/** Those among the lines in these books whose stand-alone cost looks too high. */
export async function doubtedMembers(tx: Tx, { settlementId, lines }: Books): Promise<DoubtedMember[]> {
  const rows = await tx.$queryRaw<{ code: string; fill: number }[]>`
    SELECT member ->> 'code' AS code, (member #>> '{explanation,alone,fill}')::float8 AS fill
    FROM "Settlement", jsonb_path_query(
      plan, '$.members[*] ? (@.code == $codes[*])', jsonb_build_object('codes', ${lines.map(({ code }) => code)}::text[])
    ) AS member WHERE id = ${settlementId}`;
  const fills = new Map(rows.map(({ code, fill }) => [code, fill]));
  const formats = formatsFor(await getAlliance(tx));
  return lines
    .map((line) => ({
      carrierId: line.carrierId,
      name: line.name,
      doubts: doubtStandAlone(line, fills.get(line.code), formats),
    }))
    .filter(({ doubts }) => doubts.length > 0);
}

/** A settlement's inputs less its source, which can be megabytes. */
export async function readFigures(tx: Tx, settlementId: string): Promise<Figures> {
  const [{ inputs }] = await tx.$queryRaw<{ inputs: unknown }[]>`
    SELECT inputs - 'source' AS inputs FROM "Settlement" WHERE id = ${settlementId}`;
  return STORED_FIGURES.read(inputs);
}
