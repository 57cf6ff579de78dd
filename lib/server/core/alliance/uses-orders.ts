import { SOURCE_KINDS, SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { type Tx, db } from "../db";

const ROUTED = SOURCE_KINDS.filter((kind) => SOURCE_TRAITS[kind].routesOrders);

/** Until a period is settled on orders, dispatch is on or a fleet exists, the pages show nothing of tours. */
export async function usesTours(tx: Tx = db()): Promise<boolean> {
  const id = { id: true } as const;
  return Boolean(
    (await tx.carrierFleet.findFirst({ select: id })) ??
    (await tx.alliance.findFirst({ where: { dispatchFrom: { not: null } }, select: id })) ??
    (await tx.period.findFirst({ where: { source: { in: ROUTED } }, select: id })),
  );
}

export async function usesOrders(tx: Tx = db()): Promise<boolean> {
  return (await tx.period.findFirst({ where: { source: { in: ROUTED } }, select: { id: true } })) !== null;
}
