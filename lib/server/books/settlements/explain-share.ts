import type { MemberResult } from "@/lib/allocation/types";
import { toDate, type DayRange } from "@/lib/base/dates";
import { roundSplit, type Money } from "@/lib/base/money";
import type { Rule } from "@/lib/game/rules";
import type { SavingsMix } from "@/lib/network/plan/types";
import type { Actor } from "@/lib/server/core/access";
import type { Tx } from "@/lib/server/core/db";
import { STORED_SPLITS } from "@/lib/server/core/stored/allocation";
import { STORED_FIGURES } from "@/lib/server/core/stored/inputs";
import { SAVINGS_MIX } from "@/lib/server/core/stored/plan";
import type { BookLine, Books } from "@/lib/settlement/books";
import type { Figures, Splits } from "@/lib/settlement/draw-up";
import { arithmeticOf } from "@/lib/settlement/rule-versions";
import { explainChange, type ShareChange } from "@/lib/settlement/share-change";
import { loadBooks } from "./load-books";

/** With fewer members than this, one could work out the others' figures from its own contribution and shares. */
const FEWEST_FOR_DETAIL = 4;

export type Source = Exclude<keyof SavingsMix, "total">;

/** One member's figures alone. */
export interface ShareExplanation {
  /** Null in a very small alliance, as `otherRules` is then empty. */
  standing: (MemberResult & { members: number }) | null;
  otherRules: { rule: Rule; share: Money; isStable: boolean }[];
  sinceLast: { period: DayRange; line: BookLine; change: ShareChange | null } | null;
  /** Its share, split as the savings on its own freight are. Null on the table source. */
  sources: Record<Source, Money> | null;
}

interface Stored {
  inputs: Figures;
  allocation: Splits;
  mix: SavingsMix | null;
}

/**
 * The lanes and the plan of a large alliance are megabytes, so the database cuts out what is needed. The mix is that
 * of the savings on the member's own freight or, where there are none, the alliance's.
 */
async function readStored(tx: Tx, settlementId: string, code: string): Promise<Stored> {
  const [stored] = await tx.$queryRaw<Record<keyof Stored, unknown>[]>`
    SELECT inputs - 'source' AS inputs, allocation - 'binding' - 'core' - 'routing' AS allocation, coalesce(
      jsonb_path_query_first(
        plan, '$.members[*] ? (@.code == $code).explanation.savings ? (@.total > 0)', jsonb_build_object('code', ${code}::text)
      ),
      plan #> '{explanation,savings}'
    ) AS mix
    FROM "Settlement" WHERE id = ${settlementId}`;
  return {
    inputs: STORED_FIGURES.read(stored.inputs),
    allocation: STORED_SPLITS.read(stored.allocation),
    mix: SAVINGS_MIX.nullable().parse(stored.mix),
  };
}

function splitBySource(share: Money, mix: SavingsMix | null): ShareExplanation["sources"] {
  if (!mix || mix.total <= 0 || share <= 0n) return null;
  const sources: Source[] = ["pooling", "backhauls", "crossDocking"];
  const [pooling, backhauls, crossDocking] = roundSplit(
    share,
    sources.map((source) => ({ code: source, weight: mix[source] })),
  );
  return { pooling, backhauls, crossDocking };
}

async function sinceLast(
  tx: Tx,
  actor: Actor,
  { period, lines: [line] }: Books,
): Promise<ShareExplanation["sinceLast"]> {
  const { carrierId } = line;
  const last = await tx.period.findFirst({
    where: {
      startsOn: { lt: toDate(period.startsOn) },
      settlements: { some: { status: "final", lines: { some: { carrierId } } } },
    },
    orderBy: { startsOn: "desc" },
  });
  const [books] = last
    ? await loadBooks(tx, actor, { id: last.id }, { carrierId, hideDrafts: true, only: "lines" })
    : [];
  return books ? { period: books.period, line: books.lines[0], change: explainChange(books.lines[0], line) } : null;
}

/** Why the one member in these books gets the share it does. Null if it had no freight. */
export async function explainShare(tx: Tx, actor: Actor, books: Books): Promise<ShareExplanation | null> {
  const [{ code, share }] = books.lines;
  const { inputs, allocation, mix } = await readStored(tx, books.settlementId, code);
  const own = allocation.members.find((member) => member.code === code);
  if (!own) return null;

  const isDetailed = allocation.members.length >= FEWEST_FOR_DETAIL;
  const otherRules = (isDetailed ? allocation.splits : []).map((split) => {
    const { lines } = arithmeticOf(allocation.ruleVersion).drawUp(inputs, { ...allocation, splits: [split] });
    return {
      rule: split.rule,
      share: lines.filter((line) => line.code === code)[0].share,
      isStable: split.stability.status === "stable",
    };
  });
  return {
    standing: isDetailed ? { ...own, members: allocation.members.length } : null,
    otherRules,
    sinceLast: await sinceLast(tx, actor, books),
    sources: splitBySource(share, mix),
  };
}
