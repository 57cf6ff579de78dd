import { expandStoredTours } from "@/lib/allocation/orders/stored-tours";
import type { StoredTours } from "@/lib/allocation/orders/types";
import type { Day } from "@/lib/base/dates";
import type { OrderBook } from "@/lib/routing/types";
import { notFound } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { STORED_INPUTS } from "@/lib/server/core/stored/inputs";
import { STORED_TOUR_SET } from "@/lib/server/core/stored/tours";
import { playersOf, type SettlementInputs } from "@/lib/settlement/inputs";
import { type CostedPlan, costPlan } from "@/lib/settlement/orders/tour-costs";
import { orderBookOf } from "@/lib/settlement/sources/orders";

export interface SettledTours {
  book: OrderBook;
  stored: StoredTours;
  players: string[];
}

/** A settlement's tours, with the book that they were planned for. They hold every member's orders. */
export async function readTours(tx: Tx, id: string, known?: SettlementInputs): Promise<SettledTours> {
  const row = await tx.settlement.findUniqueOrThrow({ where: { id }, select: { tours: true, inputs: !known } });
  const inputs = known ?? STORED_INPUTS.read(row.inputs);
  if (inputs.source.kind !== "orders") throw notFound("set of tours");
  return {
    book: orderBookOf(inputs.source, inputs),
    stored: STORED_TOUR_SET.read(row.tours),
    players: playersOf(inputs),
  };
}

/** A group's plan for one round, or for all of them. It is empty for a member without orders. */
export function planOfGroup({ book, stored }: SettledTours, members: string[], day?: Day): CostedPlan {
  return costPlan(expandStoredTours(book, stored, members, day) ?? { cost: 0, tours: [], outsourced: [] }, book);
}
