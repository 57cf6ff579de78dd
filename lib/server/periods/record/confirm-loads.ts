import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Day } from "@/lib/base/dates";
import { AppError } from "@/lib/base/errors";
import { MAX_BOOKED_PALLETS } from "@/lib/files/read/dispatch";
import { type Actor, ownCarrierId, notFound, requireRole } from "@/lib/server/core/access";
import { record, SYSTEM } from "@/lib/server/core/audit/record";
import type { Tx } from "@/lib/server/core/db";
import { parse, number, type Input, optional, text, id } from "@/lib/server/core/fields";
import { announce, ADMINS } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { Prisma } from "@/lib/server/generated/client";
import { RECORD_PATH } from "@/lib/web/paths";
import { WITH_OWNER, loadFacts, UNRECORDED } from "../dispatch/tour-rows";
import { requireRecordOpen } from "./record-lock";

const WITH_RUNNER = { ...WITH_OWNER, tour: { select: { carrierId: true, number: true } } } as const;

type AnsweredLoad = Prisma.TourLoadGetPayload<{ include: typeof WITH_RUNNER }>;

/** A member answers for its own freight alone. */
export async function findOwnLoad(tx: Tx, actor: Actor, loadId: unknown): Promise<AnsweredLoad> {
  const where = { id: parse({ loadId: id() }, { loadId }).loadId, carrierId: ownCarrierId(actor) };
  const load = await tx.tourLoad.findFirst({ where, include: WITH_RUNNER });
  if (!load) throw notFound("load");
  return load;
}

const partiesTo = (load: AnsweredLoad): { carrierId: string }[] => (load.tour ? [load, load.tour] : [load]);

/** What a carrier has recorded of its own freight needs another's word, which is the admin's. */
function requireAnswerable(actor: Actor, load: AnsweredLoad, seen: number | null): void {
  if (actor.role !== "admin" && (load.tour?.carrierId ?? load.carrierId) === load.carrierId)
    throw new AppError("conflict", "You recorded this load yourself, so it is for the admin to confirm.");
  if (load.status !== "recorded" && load.status !== "objected")
    throw new AppError(
      "conflict",
      `This load is ${load.status === "planned" ? "not recorded yet" : "confirmed already"}.`,
    );
  if (seen !== null && seen !== load.taken)
    throw new AppError("conflict", "A count has changed since you read it. Reload to see it.");
}

const COUNT = number("The pallets", { digits: 2, max: MAX_BOOKED_PALLETS });

/** Each of `loads` has an `id`, and may have the count that was seen as `taken`. Confirming takes back an objection. */
export async function confirmLoads(actor: Actor, input: Input): Promise<{ confirmed: number }> {
  requireRole(actor, "admin", "manager", "staff");
  const seen = z
    .array(z.object({ id: id(), taken: optional(COUNT) }), "The list of loads is missing.")
    .min(1)
    .max(1000);
  const given = parse({ loads: seen }, input).loads;
  return write(actor, "load.confirmed", input, async (tx, log) => {
    const loads: AnsweredLoad[] = [];
    for (const { id, taken } of given) {
      const load = await findOwnLoad(tx, actor, id);
      requireAnswerable(actor, load, taken);
      if (load.status === "objected" && actor.role === "admin")
        throw new AppError("conflict", "Its owner has objected to this load. Decide on it, with a reason.");
      loads.push(load);
    }
    await tx.tourLoad.updateMany({ where: { id: { in: loads.map(({ id }) => id) } }, data: { status: "confirmed" } });
    return log({ carriers: loads.flatMap(partiesTo), loads: loads.map(loadFacts) }, { confirmed: loads.length });
  });
}

export async function objectToLoad(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "manager", "staff");
  const { counted, reason } = parse({ counted: COUNT, reason: text("The reason", 1000) }, input);
  await write(actor, "load.objected", input, async (tx, log) => {
    const load = await findOwnLoad(tx, actor, input.loadId);
    requireAnswerable(actor, load, null);
    await tx.tourLoad.update({ where: { id: load.id }, data: { status: "objected", counted, objection: reason } });
    await announce(tx, { OR: [ADMINS, { carrierId: load.tour?.carrierId ?? "" }] }, null, {
      key: `objected ${randomUUID()}`,
      title: () => `${load.carrier.name} objects to a load on tour ${load.tour?.number}`,
      path: RECORD_PATH,
    });
    return log({ period: load, carriers: partiesTo(load), loads: [loadFacts(load)], counted, reason });
  });
}

/** The admin's word on any recorded load: on an objection, or on a count that only the admin can object to. */
export async function decideLoad(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { taken, reason } = parse({ taken: COUNT, reason: text("The reason", 1000) }, input);
  await write(actor, "load.decided", input, async (tx, log) => {
    const load = await findOwnLoad(tx, actor, input.loadId);
    const period = await requireRecordOpen(tx, actor, load.periodId);
    if (load.status === "planned") throw new AppError("conflict", "This load is not recorded yet.");
    // Freight that did not go to an outside carrier after all is untaken again.
    const isUndone = load.tourId === null && taken === 0;
    const data = isUndone ? UNRECORDED : { status: "confirmed" as const, taken, decision: reason };
    await tx.tourLoad.update({ where: { id: load.id }, data });
    await announce(tx, { carrierId: { in: partiesTo(load).map(({ carrierId }) => carrierId) } }, null, {
      key: `decided ${randomUUID()}`,
      title: () => "The admin has decided on a load",
      path: RECORD_PATH,
    });
    return log({
      period,
      carriers: partiesTo(load),
      loads: [loadFacts({ ...load, taken })],
      recorded: load.taken,
      reason,
    });
  });
}

/** Confirms what no one has objected to by its deadline. */
export async function confirmBySilence(tx: Tx, today: Day): Promise<void> {
  const where = { status: "recorded" as const, confirmBy: { lt: today } };
  const loads = await tx.tourLoad.findMany({ where, include: WITH_RUNNER, orderBy: { id: "asc" } });
  if (loads.length === 0) return;
  await tx.tourLoad.updateMany({ where, data: { status: "confirmed" } });
  const carriers = [...new Set(loads.flatMap(partiesTo).map(({ carrierId }) => carrierId))].map((carrierId) => ({
    carrierId,
  }));
  await record(tx, SYSTEM, "load.unanswered", { carriers, loads: loads.map(loadFacts), day: today });
}
