import { toKg } from "@/lib/base/units";
import { MAX_FLEET_TRUCKS, MAX_LOAD_PALLETS, MAX_LOAD_WEIGHT, MAX_DAYS_AWAY, MAX_FLEETS } from "@/lib/routing/limits";
import { type Actor, requireRole } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { overLimit } from "@/lib/server/core/change-set";
import { db } from "@/lib/server/core/db";
import {
  type Input,
  invalidField,
  parse,
  number,
  optional,
  flag,
  weekdayList,
  clock,
  wallTime,
  invalid,
} from "@/lib/server/core/fields";
import { findCarrier } from "@/lib/server/core/find-carrier";
import { write } from "@/lib/server/core/write";
import { USUAL_HOURS, bareFleet } from "@/lib/settlement/orders/kept-fleets";
import { spotOf, spotFields } from "@/lib/settlement/orders/spots";
import { spotSchemas, findSpots, goneTerminals, saveAddress, makeSpotsKnown } from "../places/typed-spots";
import { requireFleetOpen } from "./fleet-locks";
import { findFleet } from "./list-fleets";

/** Adds a fleet, or with `fleetId` replaces one, and returns its id. Its weight is in kg, unless `inOwnUnit` is set. */
export async function saveFleet(actor: Actor, input: Input): Promise<string> {
  requireRole(actor, "admin", "manager", "staff");
  const existing = input.fleetId ? await findFleet(db(), actor, input) : null;
  const carrier = await findCarrier(db(), actor, input.carrierId ?? existing?.carrierId);
  if (existing && existing.carrierId !== carrier.id) throw invalidField("carrier", "A fleet stays with its carrier.");

  const { timeZone, units } = await getAlliance();
  const { inOwnUnit, ...typed } = parse(
    {
      ...spotSchemas("depot", "Depot"),
      trucks: number("Trucks", { digits: 0, max: MAX_FLEET_TRUCKS }),
      capacity: number("Capacity", { digits: 2, min: 0.01, max: MAX_LOAD_PALLETS }),
      maxWeight: optional(number("Most weight", { digits: 2, min: 1, max: MAX_LOAD_WEIGHT })),
      inOwnUnit: flag(),
      workingDays: weekdayList("Working days"),
      opens: clock("Leaves from"),
      closes: clock("Back by"),
      mostDaysAway: number("Most days away", { digits: 0, min: 1, max: MAX_DAYS_AWAY }),
      availableFrom: optional(wallTime("Available from", "00:00", timeZone)),
      availableUntil: optional(wallTime("Available until", "23:59", timeZone)),
    },
    { ...USUAL_HOURS, ...input },
  );
  if (typed.availableFrom && typed.availableUntil && typed.availableUntil < typed.availableFrom)
    throw invalidField("availableUntil", "The availability ends before it begins.");
  const [depot] = await findSpots(actor, carrier, [{ ...spotOf(typed, "depot"), role: "depot" }]);
  const maxWeight = typed.maxWeight && (inOwnUnit ? toKg(typed.maxWeight, units) : typed.maxWeight);
  const after = bareFleet({ ...typed, ...spotFields("depot", depot), maxWeight });

  return write(actor, "fleet.saved", input, async (tx, log) => {
    const before = existing && (await findFleet(tx, actor, input));
    const problems = [
      ...(await goneTerminals(tx, [depot])),
      ...(before ? [] : overLimit((await tx.carrierFleet.count()) + 1, MAX_FLEETS, "fleets")),
    ];
    if (problems.length > 0) throw invalid(problems);
    await requireFleetOpen(tx, actor, carrier.id, before, after);

    const { id } = before
      ? await tx.carrierFleet.update({ where: { id: before.id }, data: after })
      : await tx.carrierFleet.create({ data: { ...after, carrierId: carrier.id } });
    await saveAddress(tx, carrier.id, spotOf(typed, "depot"), before && spotOf(before, "depot"));
    await makeSpotsKnown(tx, carrier.id, [depot]);
    return log({ carriers: [carrier.code], before, after }, id);
  });
}
