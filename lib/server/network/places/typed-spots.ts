import { z } from "zod";
import type { Problem } from "@/lib/base/errors";
import { SpotIndex } from "@/lib/files/places/known-spots";
import type { Actor } from "@/lib/server/core/access";
import { db, type Tx } from "@/lib/server/core/db";
import { optional, number, text, invalid } from "@/lib/server/core/fields";
import { literally } from "@/lib/server/core/paging";
import { readOffThread } from "@/lib/server/core/read-off-thread";
import type { Carrier } from "@/lib/server/generated/client";
import {
  type Spot,
  type SpotRole,
  type SpotFields,
  MAX_ADDRESS_LENGTH,
  siteCode,
  addressSpot,
  terminalsAmong,
} from "@/lib/settlement/orders/spots";
import { terminalCodes } from "../terminals/terminal-codes";
import { makeKnown } from "../terminals/visibility";
import { loadPostcodes } from "./postcodes";
import { knownSpotsOf } from "./spot-options";

/** A place as a form or the API gives it. */
export interface TypedSpot extends Spot {
  role: SpotRole;
  /** In a list, counted from 1. */
  row?: number;
}

const POSITION = (label: string, limit: number): z.ZodType<number | null> =>
  optional(number(label, { digits: 20, min: -limit, max: limit }));

export function spotSchemas<Role extends SpotRole>(
  role: Role,
  label: string,
): { [Key in keyof SpotFields<Role>]: z.ZodType<SpotFields<Role>[Key]> } {
  return {
    [role]: text(label, MAX_ADDRESS_LENGTH),
    [`${role}Latitude`]: POSITION(`The latitude of "${label}"`, 90),
    [`${role}Longitude`]: POSITION(`The longitude of "${label}"`, 180),
  } as ReturnType<typeof spotSchemas<Role>>;
}

/** Finds one carrier's typed places, or refuses them all. It may load the map of towns, so call it outside a write. */
export async function findSpots(actor: Actor, carrier: Carrier, typed: TypedSpot[]): Promise<Spot[]> {
  const index = new SpotIndex(await knownSpotsOf(db(), actor.carrierId));
  const problems: Problem[] = [];
  const known = typed.map(({ name, latitude, longitude, role, row }) => {
    if ((latitude === null) !== (longitude === null) || (latitude === 0 && longitude === 0))
      problems.push({
        row,
        column: `${role}Latitude`,
        cause: `Give both coordinates of "${name}", or neither. 0, 0 lies in the sea.`,
      });
    const position = latitude === null || longitude === null ? null : { latitude, longitude };
    return index.find(carrier.code, name, { text: name, position });
  });

  const texts = [...new Set(typed.filter((_, at) => !known[at]).map(({ name }) => name))];
  const answers =
    texts.length > 0 && problems.length === 0
      ? await readOffThread({ task: "locate", texts, postcodes: await loadPostcodes(db()) })
      : [];
  const located = new Map(answers.map((answer, at) => [texts[at], answer]));
  for (const [name, answer] of located)
    if ("note" in answer && answer.note) actor.notify?.(`Check "${name}": ${answer.note}.`);

  const spots = typed.flatMap(({ name, role, row }, at) => {
    const answer = located.get(name);
    if (known[at] || !answer) return known[at] ?? [];
    if ("spot" in answer) return answer.spot;
    problems.push({ row, column: role, cause: `${answer.cause[0].toUpperCase()}${answer.cause.slice(1)}.` });
    return [];
  });
  if (problems.length > 0) throw invalid(problems);
  return spots;
}

/** Keeps a position that was typed for an address, so that the carrier's later orders and files find it by name. */
export async function saveAddress(tx: Tx, carrierId: string, typed: Spot, before: Spot | null): Promise<void> {
  const { latitude, longitude } = typed;
  if (latitude === null || longitude === null || (before && siteCode(before) === siteCode(typed))) return;
  const { name } = addressSpot(typed.name, { latitude, longitude });
  await tx.savedAddress.deleteMany({ where: { carrierId, name: { equals: literally(name), mode: "insensitive" } } });
  await tx.savedAddress.create({ data: { carrierId, name, latitude, longitude } });
}

/** A place is found before the write that stores it, and a terminal can be removed in between. */
export async function goneTerminals(tx: Tx, spots: readonly Spot[]): Promise<Problem[]> {
  const codes = await terminalCodes(tx);
  return terminalsAmong(spots).flatMap((code) =>
    codes.has(code) ? [] : { cause: `The terminal ${code} has been removed.` },
  );
}

export function makeSpotsKnown(tx: Tx, carrierId: string, spots: readonly Spot[]): Promise<void> {
  return makeKnown(
    tx,
    carrierId,
    terminalsAmong(spots).map((code) => ({ origin: code, destination: code })),
  );
}
