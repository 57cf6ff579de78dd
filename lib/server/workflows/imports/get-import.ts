import { digestOf } from "@/lib/base/digest";
import type { Problem } from "@/lib/base/errors";
import { ownCarrierId, type Actor } from "@/lib/server/core/access";
import type { Change } from "@/lib/server/core/change-set";
import { db, snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { findLatestRun } from "@/lib/server/core/jobs/active-run";
import { toRunView, type RunView } from "@/lib/server/core/jobs/run-view";
import type { Import } from "@/lib/server/generated/client";
import { toPeriodView, type PeriodView } from "@/lib/server/periods/find-period";
import { findImport, type StoredImport } from "./find-import";
import { prepareImport } from "./prepare-import";
import { readingContext } from "./reading-context";

export interface ImportView extends StoredImport {
  run: RunView | null;
  /** The periods that it fills and that exist. */
  periods: PeriodView[];
  /** True if a terminal, carrier or period has changed since the file was read. */
  isOutOfDate: boolean;
  /** `digest` names this very preview, so that nothing else can be applied in its name. */
  changeSet: { changes: Change[]; problems: Problem[]; digest: string } | null;
}

export function getImport(actor: Actor, input: Input): Promise<ImportView> {
  return snapshot(async (tx) => {
    const stored = await findImport(tx, actor, input);
    const { preview, appliedAt, periodId } = stored;
    const run = await findLatestRun(tx, { kind: "import", importId: stored.id });
    const isOutOfDate =
      preview !== null && !appliedAt && (await readingContext(tx, stored)).digest !== stored.contextDigest;
    const prepared = preview && !appliedAt && !isOutOfDate ? await prepareImport(tx, stored, preview) : null;
    const filled = (preview?.shipments?.periods ?? [])
      .filter(({ lanes }) => lanes.length > 0)
      .map(({ startsOn }) => new Date(startsOn));
    const periods = await tx.period.findMany({
      where: { OR: [{ id: periodId ?? "" }, { startsOn: { in: filled } }] },
      orderBy: { startsOn: "asc" },
    });
    return {
      ...stored,
      isOutOfDate,
      run: run && toRunView(run),
      periods: periods.map(toPeriodView),
      changeSet: prepared && {
        changes: prepared.changes,
        problems: prepared.problems,
        digest: digestOf(prepared.changes),
      },
    };
  });
}

export function listImports(
  actor: Actor,
): Promise<Pick<Import, "id" | "kind" | "fileName" | "startedBy" | "createdAt" | "appliedAt">[]> {
  return db().import.findMany({
    where: { carrierId: ownCarrierId(actor) },
    select: { id: true, kind: true, fileName: true, startedBy: true, createdAt: true, appliedAt: true },
    orderBy: { id: "desc" },
    take: 25,
  });
}
