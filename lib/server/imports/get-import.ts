import { digestOf } from "@/lib/digest";
import type { Problem } from "@/lib/errors";
import { ownCarrierId, type Actor } from "../access";
import { db, snapshot } from "../db";
import type { Input } from "../fields";
import type { Import } from "../generated/client";
import { toPeriodView, type PeriodView } from "../periods/find-period";
import { findLatestRun } from "../runs/active-run";
import { toRunView, type RunView } from "../runs/get-run";
import { findImport, type StoredImport } from "./find-import";
import { planImport } from "./plan-import";
import type { Change } from "./planned";
import { readingContext } from "./reading-context";

export interface ImportView extends StoredImport {
  run: RunView | null;
  /** The periods that it fills and that exist. */
  periods: PeriodView[];
  /** True if a terminal, carrier or period has changed since the file was read. */
  isOutOfDate: boolean;
  /** `digest` names this very preview, so that nothing else can be applied in its name. */
  plan: { changes: Change[]; problems: Problem[]; digest: string } | null;
}

export function getImport(actor: Actor, input: Input): Promise<ImportView> {
  return snapshot(async (tx) => {
    const stored = await findImport(tx, actor, input);
    const { preview, appliedAt, periodId } = stored;
    const run = await findLatestRun(tx, { kind: "import", importId: stored.id });
    const isOutOfDate =
      preview !== null && !appliedAt && (await readingContext(tx, stored)).digest !== stored.contextDigest;
    const planned = preview && !appliedAt && !isOutOfDate ? await planImport(tx, stored, preview) : null;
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
      plan: planned && { changes: planned.changes, problems: planned.problems, digest: digestOf(planned.changes) },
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
