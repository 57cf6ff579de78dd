import { AppError } from "@/lib/base/errors";
import { notFound, ownCarrierId, requireRole, type Actor } from "@/lib/server/core/access";
import { flag, id, parse, text, type Input } from "@/lib/server/core/fields";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";

/** Adds a message to a dispute's thread, from either side, and with `close` ends the dispute. */
export async function answerDispute(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin", "manager");
  const { disputeId, message, close } = parse(
    { disputeId: id(), message: text("The message", 1900), close: flag() },
    input,
  );
  await write(actor, close ? "dispute.closed" : "dispute.answered", input, async (tx, log) => {
    const dispute = await tx.dispute.findFirst({
      where: { id: disputeId, carrierId: ownCarrierId(actor) },
      include: { period: true, carrier: true },
    });
    if (!dispute) throw notFound("dispute");
    if (dispute.closedAt) throw new AppError("conflict", "This dispute is closed.");
    const fromAdmin = actor.role === "admin";
    const sent = await tx.disputeMessage.create({ data: { disputeId, author: actor.name, fromAdmin, text: message } });
    if (close) await tx.dispute.update({ where: { id: disputeId }, data: { closedAt: new Date() } });
    const verb = close ? "closed" : "answered";
    await announce(tx, fromAdmin ? { carrierId: dispute.carrierId, role: "manager" } : ADMINS, dispute.period, {
      key: `answer ${sent.id}`,
      title: (when) =>
        fromAdmin
          ? `The admin ${verb} your dispute on ${when}`
          : `${dispute.carrier.name} ${verb} its dispute on ${when}`,
      path: `/periods/${dispute.periodId}/disputes`,
    });
    return log({ period: dispute.period, carriers: [dispute.carrier.code], line: dispute.line, message });
  });
}
