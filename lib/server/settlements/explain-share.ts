import type { Allocation, MemberResult } from "@/lib/allocation/types";
import { toDate, type DayRange } from "@/lib/dates";
import type { BookLine, Books } from "@/lib/files/export/books";
import type { Rule } from "@/lib/game/rules";
import type { SavingsMix, TruckPlan } from "@/lib/network/plan/types";
import { drawUp } from "@/lib/settlement/draw-up";
import type { SettlementInputs } from "@/lib/settlement/inputs";
import { roundSplit, type Money } from "@/lib/settlement/money";
import { explainChange, type ShareChange } from "@/lib/settlement/share-change";
import type { Actor } from "../access";
import { snapshot, type Tx } from "../db";
import type { Input } from "../fields";
import { getBooks } from "./get-books";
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

function splitBySource(share: Money, code: string, plan: TruckPlan | null): ShareExplanation["sources"] {
  const own = plan?.members.find((member) => member.code === code)?.explanation.savings;
  const mix = own && own.total > 0 ? own : plan?.explanation.savings;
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
  const [books] = last ? await loadBooks(tx, actor, { id: last.id }, { carrierId, hideDrafts: true }) : [];
  return books ? { period: books.period, line: books.lines[0], change: explainChange(books.lines[0], line) } : null;
}

/** Why the carrier `carrierId` gets the share it does. Null if it had no freight. */
export async function explainShare(actor: Actor, input: Input): Promise<ShareExplanation | null> {
  const books = await getBooks(actor, input);
  const [{ code, share }] = books.lines;
  return snapshot(async (tx) => {
    const stored = await tx.settlement.findUnique({
      where: { id: books.settlementId },
      select: { inputs: true, allocation: true, plan: true },
    });
    const allocation = stored?.allocation as unknown as Allocation | undefined;
    const own = allocation?.members.find((member) => member.code === code);
    if (!stored || !allocation || !own) return null;

    const isDetailed = allocation.members.length >= FEWEST_FOR_DETAIL;
    const otherRules = (isDetailed ? allocation.splits : []).map((split) => {
      const { lines } = drawUp(stored.inputs as unknown as SettlementInputs, { ...allocation, splits: [split] });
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
      sources: splitBySource(share, code, stored.plan as TruckPlan | null),
    };
  });
}
