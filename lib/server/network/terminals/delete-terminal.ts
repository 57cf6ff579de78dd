import { AppError } from "@/lib/base/errors";
import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { code, parse, type Input } from "@/lib/server/core/fields";
import { write } from "@/lib/server/core/write";
import { terminalRecord } from "./terminal-record";

export async function deleteTerminal(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const where = parse({ code: code("Code") }, input);
  await write(actor, "terminal.removed", input, async (tx, log) => {
    const terminal = await tx.terminal.findUnique({ where, include: { _count: true, owners: true } });
    if (!terminal) throw notFound("terminal");
    if (Object.values({ ...terminal._count, owners: 0, knownTo: 0 }).some((uses) => uses > 0)) {
      throw new AppError("conflict", `${where.code} is used by lanes or listed distances, so it cannot be removed.`);
    }
    const stops = [
      { origin: where.code, originLatitude: null },
      { destination: where.code, destinationLatitude: null },
    ];
    const ends = [{ origin: where.code }, { destination: where.code }];
    const user =
      (await tx.carrierFleet.findFirst({ where: { depot: where.code, depotLatitude: null } })) ??
      (await tx.reportOrder.findFirst({ where: { OR: stops } })) ??
      (await tx.laneBooking.findFirst({ where: { OR: ends } })) ??
      (await tx.tourLoad.findFirst({ where: { OR: [...ends, { via: where.code }] } }));
    if (user)
      throw new AppError("conflict", `${where.code} is used by fleets, orders or tours, so it cannot be removed.`);
    await tx.dock.deleteMany({ where: { place: where.code } });
    await tx.terminal.delete({ where });
    const before = terminalRecord(terminal);
    return log({ carriers: before.owners, before, after: null });
  });
}
