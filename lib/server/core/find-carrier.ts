import type { Carrier } from "@/lib/server/generated/client";
import { notFound, ownCarrierId, type Actor } from "./access";
import { db, type Tx } from "./db";
import { canBeStored, invalidField } from "./fields";

async function find(tx: Tx, actor: Actor, key: "id" | "code", value: unknown): Promise<Carrier> {
  const isText = typeof value === "string" && canBeStored(value);
  const carrier =
    isText && (await tx.carrier.findFirst({ where: { AND: [{ [key]: value }, { id: ownCarrierId(actor) }] } }));
  if (!carrier) throw notFound("carrier");
  return carrier;
}

/** A rival's carrier looks the same as one that does not exist. */
export function findCarrier(tx: Tx, actor: Actor, carrierId: unknown): Promise<Carrier> {
  return find(tx, actor, "id", carrierId);
}

/** Whose rows a read covers: the carrier with that code, or without one all that the actor may see. */
export async function carrierFilter(tx: Tx, actor: Actor, code: unknown): Promise<string | undefined> {
  return code === undefined || code === "" ? ownCarrierId(actor) : (await find(tx, actor, "code", code)).id;
}

/** The carrier that an API call is about: the one with that code, or without one the actor's own. */
export async function carrierIdOf(actor: Actor, code: string | undefined): Promise<string> {
  const carrierId = await carrierFilter(db(), actor, code);
  if (carrierId === undefined) throw invalidField("carrier", "Say which carrier, by its code.");
  return carrierId;
}
