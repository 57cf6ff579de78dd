import { canonicalJson, differs } from "@/lib/base/digest";
import { groupBy } from "@/lib/base/group-by";
import { MAX_FLEETS } from "@/lib/routing/limits";
import { notFound } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { type ChangeSet, type Effect, type Change, inTurn, countOf, overLimit } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import type { Carrier } from "@/lib/server/generated/client";
import { type KeptFleet, bareFleet, describeFleet } from "@/lib/settlement/orders/kept-fleets";
import { spotOf } from "@/lib/settlement/orders/spots";
import { type Formats, formatsFor } from "@/lib/text/format";
import { makeSpotsKnown, goneTerminals } from "../places/typed-spots";
import { lockedFleetProblems, tellOfFleetChange } from "./fleet-locks";
import { findFleets } from "./list-fleets";

async function prepareOwnFleets(
  tx: Tx,
  carrier: Carrier,
  wanted: KeptFleet[],
  byAdmin: boolean,
  formats: Formats,
): Promise<ChangeSet> {
  const stored = await findFleets(tx, { carrierId: carrier.id });
  const keyOf = (fleet: KeptFleet): string => canonicalJson(bareFleet(fleet));
  const unclaimed = groupBy(stored, keyOf);
  const kept = wanted.map((fleet) => unclaimed.get(keyOf(fleet))?.shift());
  const [added, removed] = [wanted.filter((_, at) => !kept[at]).map(bareFleet), [...unclaimed.values()].flat()];
  const change = (effect: Effect, fleet: KeptFleet): Change => ({
    effect,
    what: `${carrier.code}: ${fleet.depot}`,
    detail: describeFleet(fleet, formats),
  });

  return {
    changes: [
      ...wanted.map((fleet, at) => change(kept[at] ? "unchanged" : "added", fleet)),
      ...removed.map((fleet) => change("removed", fleet)),
    ],
    problems: byAdmin ? [] : await lockedFleetProblems(tx, carrier.id, stored, wanted),
    async apply() {
      await tx.carrierFleet.deleteMany({ where: { id: { in: removed.map(({ id }) => id) } } });
      await tx.carrierFleet.createMany({ data: added.map((fleet) => ({ ...fleet, carrierId: carrier.id })) });
      if (!byAdmin && added.length + removed.length > 0) await tellOfFleetChange(tx, carrier.id);
      await makeSpotsKnown(
        tx,
        carrier.id,
        added.map((fleet) => spotOf(fleet, "depot")),
      );
      return [
        ...added.map((after) => ({ before: null, after })),
        ...removed.map((before) => ({ before, after: null })),
      ].map((edit) => ({ kind: "fleet", carriers: [carrier.code], ...edit }));
    },
  };
}

/** The rows replace all the fleets of each carrier that they name, unless `keepOthers` is set. */
export async function prepareFleets(
  tx: Tx,
  rows: (KeptFleet & { carrier: string })[],
  { byAdmin, keepOthers }: { byAdmin: boolean; keepOthers?: boolean },
): Promise<ChangeSet> {
  const formats = formatsFor(await getAlliance(tx));
  const sets: ChangeSet[] = [];
  for (const [code, own] of groupBy(rows, ({ carrier }) => carrier)) {
    const carrier = await tx.carrier.findUnique({ where: { code } });
    if (!carrier) throw notFound("carrier");
    const others = keepOthers ? await findFleets(tx, { carrierId: carrier.id }) : [];
    const fresh = own.filter((fleet) => others.every((other) => differs(bareFleet(fleet), bareFleet(other))));
    sets.push(await prepareOwnFleets(tx, carrier, [...others, ...fresh], byAdmin, formats));
  }
  const all = inTurn(sets);
  const total = (await tx.carrierFleet.count()) + countOf(all.changes, "added") - countOf(all.changes, "removed");
  const gone = await goneTerminals(
    tx,
    rows.map((fleet) => spotOf(fleet, "depot")),
  );
  return { ...all, problems: [...all.problems, ...gone, ...overLimit(total, MAX_FLEETS, "fleets")] };
}
