import { AppError } from "@/lib/base/errors";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { parse, text, type Input } from "@/lib/server/core/fields";
import { announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { membersOf } from "@/lib/server/network/carriers/membership";
import { planPath } from "@/lib/web/paths";
import { findUnfinishedPeriod } from "../find-period";

/** Shows each member its part of the plan from the contracts, in the version (`digest`) that the admin looked at. */
export async function releasePlan(actor: Actor, input: Input): Promise<void> {
  requireRole(actor, "admin");
  const { digest } = parse({ digest: text("The plan's version") }, input);
  await write(actor, "plan.released", input, async (tx, log) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    const released =
      await tx.$executeRaw`UPDATE "Plan" SET released = plan, "releasedDigest" = digest WHERE "periodId" = ${period.id} AND digest = ${digest}`;
    if (released === 0)
      throw new AppError("conflict", "The plan has changed since you opened this page. Reload to see it.");
    const members = (await membersOf(tx, period)).map(({ id }) => id);
    await announce(tx, { carrierId: { in: members } }, period, {
      key: `plan ${period.id} ${digest}`,
      title: (when) => `Your round trips for ${when} are ready`,
      path: planPath(period.id),
    });
    return log({ period, carriers: members.map((carrierId) => ({ carrierId })), inputs: digest });
  });
}
