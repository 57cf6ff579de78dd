import { z } from "zod";
import { formatsFor, type FormatSettings } from "@/lib/text/format";
import { EVENTS, isEventCode, type EventShape } from "./events";
import { codeOfAction } from "./former-actions";
import { showValue, type KeptFields, type StoredValues } from "./kept";
import { RECORDS, type RecordShape } from "./records";
import { STORED_EDITS } from "./store-event";

/** A blank value is "". */
export interface ShownField {
  label: string;
  before: string;
  after: string;
}

export interface ShownChange {
  effect: "added" | "changed" | "removed";
  noun: string;
  /** Which one it is, where its carrier and period do not say. */
  name: string;
  /** Those that differ, and those that stayed and are not blank. */
  changed: ShownField[];
  same: ShownField[];
}

export interface ShownEdits {
  counts: { noun: string; added: number; changed: number; removed: number }[];
  listed: (ShownChange & { carriers: string[]; period: string | null })[];
  unlisted: number;
}

export interface ShownEntry {
  title: string;
  carriers: string[];
  period: string | null;
  facts: { label: string; value: string }[];
  change: ShownChange | null;
  edits: ShownEdits | null;
  /** True for an entry of release 1, whose facts are the fields as they were typed. */
  isAsTyped: boolean;
}

const VALUES = z.record(z.string(), z.unknown());
const PERIOD = z.tuple([z.iso.date(), z.iso.date()]);

const shapeOf = (kind: string): RecordShape =>
  (RECORDS as Record<string, RecordShape | undefined>)[kind] ?? { noun: kind, fields: {} };

/** "validFrom" reads "Valid from". */
function labelOf(fields: KeptFields, key: string): string {
  if (Object.hasOwn(fields, key)) return fields[key].label;
  const words = key.replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** The catalogue's fields in its order, and then any others that are stored. */
function showFields(
  fields: KeptFields,
  before: StoredValues | null,
  after: StoredValues | null,
  settings: FormatSettings,
): (ShownField & { key: string })[] {
  return Object.keys({ ...fields, ...before, ...after }).map((key) => {
    const show = (values: StoredValues | null): string =>
      showValue(
        Object.hasOwn(fields, key) ? fields[key] : undefined,
        values && Object.hasOwn(values, key) ? values[key] : null,
        settings,
      );
    return { key, label: labelOf(fields, key), before: show(before), after: show(after) };
  });
}

function showChange(
  kind: string,
  before: StoredValues | null,
  after: StoredValues | null,
  settings: FormatSettings,
): ShownChange {
  const { noun, namedBy = [], fields } = shapeOf(kind);
  const all = showFields(fields, before, after, settings);
  const naming = all.filter(({ key }) => namedBy.includes(key));
  // The name already says these, unless they changed.
  const rest = all
    .filter((field) => !naming.includes(field) || (before && after && field.before !== field.after))
    .map((field) => ({ label: field.label, before: field.before, after: field.after }));
  return {
    effect: before ? (after ? "changed" : "removed") : "added",
    noun,
    name: naming.map((field) => field.after || field.before).join(" to "),
    changed: rest.filter((field) => field.before !== field.after),
    same: rest.filter((field) => field.before === field.after && field.after !== ""),
  };
}

function showPeriod(key: string | null, settings: FormatSettings): string | null {
  const days = PERIOD.safeParse(key?.split(" to ")).data;
  return days ? formatsFor(settings).period({ startsOn: days[0], endsOn: days[1] }) : key;
}

function showEdits(stored: unknown, settings: FormatSettings): ShownEdits | null {
  const edits = STORED_EDITS.safeParse(stored).data;
  if (!edits) return null;
  const counts = Object.entries(edits.counts).map(([kind, count]) => ({ noun: shapeOf(kind).noun, ...count }));
  return {
    counts,
    listed: edits.listed.map(({ kind, carriers, period, before, after }) => ({
      ...showChange(kind, before, after, settings),
      carriers,
      period: showPeriod(period, settings),
    })),
    unlisted: counts.reduce((all, one) => all + one.added + one.changed + one.removed, -edits.listed.length),
  };
}

export function titleOf(action: string): string {
  const code = codeOfAction(action);
  return code ? EVENTS[code].title : action;
}

/** Puts an entry into words, in the alliance's formats. */
export function describeEntry(
  entry: { action: string; period: string | null; carrier: string | null; details: string },
  settings: FormatSettings,
): ShownEntry {
  const shape: EventShape | null = isEventCode(entry.action) ? EVENTS[entry.action] : null;
  const details = VALUES.parse(JSON.parse(entry.details));
  const { before, after, edits, ...facts } = details;
  const [old, now] = [before, after].map((values) => VALUES.safeParse(values).data ?? null);
  return {
    title: titleOf(entry.action),
    carriers: entry.carrier?.split("+") ?? [],
    period: showPeriod(entry.period, settings),
    facts: showFields(shape?.facts ?? {}, null, shape ? facts : details, settings)
      .filter((field) => field.after !== "")
      .map(({ label, after: value }) => ({ label, value })),
    change: shape?.record && (old || now) ? showChange(shape.record, old, now, settings) : null,
    edits: shape && showEdits(edits, settings),
    isAsTyped: shape === null,
  };
}
