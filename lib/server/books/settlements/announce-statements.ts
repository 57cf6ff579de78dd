import type { Tx } from "@/lib/server/core/db";
import { announce, type Announcement } from "@/lib/server/core/notifications/announce";
import { statementPath } from "@/lib/web/paths";
import type { Draft } from "./find-current-draft";

/** Tells the users of every carrier in a settlement about their statement. */
export async function announceStatements(
  tx: Tx,
  { id, period }: Draft,
  event: string,
  title: Announcement["title"],
): Promise<void> {
  for (const { carrierId } of await tx.settlementLine.findMany({ where: { settlementId: id } })) {
    await announce(tx, { carrierId }, period, {
      key: `${event} ${id}`,
      title,
      path: statementPath(period.id, carrierId),
    });
  }
}
