import { z } from "zod";
import { sortedCodes } from "@/lib/base/codes";
import { toDay } from "@/lib/base/dates";
import { canonicalJson, digestOf } from "@/lib/base/digest";
import type { FormatSettings } from "@/lib/text/format";
import { EVENTS, type EventCode, type EventShape } from "./events";
import { storeValues, type StoredValues } from "./kept";
import { RECORDS, type Edit, type PeriodDates, type RecordKind } from "./records";

/** An entry lists this many edits in full, and counts the rest. */
export const MOST_EDITS = 100;

const VALUES = z.record(z.string(), z.unknown()).nullable();

export const STORED_EDITS = z.object({
  counts: z.record(z.string(), z.object({ added: z.int(), changed: z.int(), removed: z.int() })),
  listed: z.array(
    z.object({
      kind: z.string(),
      carriers: z.array(z.string()),
      period: z.string().nullable(),
      before: VALUES,
      after: VALUES,
    }),
  ),
  /** Of all edits, listed or not. */
  digest: z.string(),
});

export type StoredEdits = z.infer<typeof STORED_EDITS>;

export function periodKey({ startsOn, endsOn }: PeriodDates): string {
  return `${toDay(startsOn)} to ${toDay(endsOn)}`;
}

function storeChange(
  kind: RecordKind,
  { before, after }: { before?: object | null; after?: object | null },
  settings: FormatSettings,
): { before: StoredValues | null; after: StoredValues | null } {
  const store = (given?: object | null): StoredValues | null =>
    given ? storeValues(RECORDS[kind].fields, given, settings) : null;
  return { before: store(before), after: store(after) };
}

type Listed = StoredEdits["listed"];

const effectOf = ({ before, after }: Listed[0]): "added" | "changed" | "removed" =>
  before ? (after ? "changed" : "removed") : "added";

/** Takes from each kind and effect in turn, so that a thousand new lanes cannot hide one changed cost. */
function chooseListed(all: Listed): Listed {
  const seen = new Map<string, number>();
  const ranked = all.map((edit, index) => {
    const group = `${edit.kind} ${effectOf(edit)}`;
    const turn = seen.get(group) ?? 0;
    seen.set(group, turn + 1);
    return { index, turn };
  });
  return ranked
    .sort((a, b) => a.turn - b.turn)
    .slice(0, MOST_EDITS)
    .sort((a, b) => a.index - b.index)
    .map(({ index }) => all[index]);
}

/** An entry's details, and the codes of the carriers whose records its edits changed. */
export function storeEvent(
  code: EventCode,
  event: { before?: object | null; after?: object | null; edits?: readonly Edit[] },
  settings: FormatSettings,
): { details: string; edited: string[] } {
  const { record, facts = {}, has = [] }: EventShape = EVENTS[code];
  const details = { ...storeValues(facts, event, settings), ...(record && storeChange(record, event, settings)) };
  if (!has.includes("edits")) return { details: canonicalJson(details), edited: [] };

  const all = (event.edits ?? [])
    .map((edit) => ({
      kind: edit.kind,
      carriers: sortedCodes(edit.carriers),
      period: edit.period ? periodKey(edit.period) : null,
      ...storeChange(edit.kind, edit, settings),
    }))
    .filter(({ before, after }) => JSON.stringify(before) !== JSON.stringify(after));
  const counts: StoredEdits["counts"] = {};
  for (const edit of all) (counts[edit.kind] ??= { added: 0, changed: 0, removed: 0 })[effectOf(edit)]++;
  const edits: StoredEdits = { counts, listed: chooseListed(all), digest: digestOf(all) };
  return { details: canonicalJson({ ...details, edits }), edited: all.flatMap(({ carriers }) => carriers) };
}
