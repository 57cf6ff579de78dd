import { requireRole, type Actor } from "@/lib/server/core/access";
import { choice, invalidField, parse, text, type Input } from "@/lib/server/core/fields";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { DISPUTABLE_LINES, type DisputableLine } from "@/lib/settlement/disputes";
import { findReviewable } from "./find-reviewable";

/** Opens a thread with the admin on one line of a statement, and takes back any acceptance of it. */
export async function raiseDispute(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "manager");
  const lines = Object.keys(DISPUTABLE_LINES) as DisputableLine[];
  const { line, message } = parse({ line: choice("The line", lines), message: text("The message", 1900) }, input);
  await write(actor, "dispute.raised", input, async (tx, log) => {
    const { settlementId, period, carrier } = await findReviewable(tx, actor, input);
    const key = { periodId: period.id, carrierId: carrier.id, line };
    if (await tx.dispute.findFirst({ where: { ...key, closedAt: null } }))
      throw invalidField("line", "This line is already disputed. Add to that thread.");
    const { id } = await tx.dispute.create({
      data: { ...key, messages: { create: { author: actor.name, fromAdmin: false, text: message } } },
    });
    await tx.acceptance.deleteMany({ where: { settlementId, carrierId: carrier.id } });
    await announce(tx, ADMINS, period, {
      key: `dispute ${id}`,
      title: (when) => `${carrier.name} disputes its statement for ${when}`,
      path: `/periods/${period.id}/disputes`,
    });
    return log({ period, carriers: [carrier.code], line, message });
  });
}
