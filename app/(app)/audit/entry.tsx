import type { ReactNode } from "react";
import { Disclosure } from "@/components/ui/disclosure";
import type { ShownChange, ShownEdits, ShownEntry, ShownField } from "@/lib/audit/describe-entry";
import { count, listOf } from "@/lib/text/format";

const EFFECTS = ["added", "changed", "removed"] as const;

function Facts({ facts }: { facts: ShownEntry["facts"] }): ReactNode {
  return (
    <dl className="grid gap-x-4 gap-y-0.5 sm:grid-cols-[11rem_1fr]">
      {facts.flatMap(({ label, value }, index) => [
        <dt key={index} className="text-slate-600">
          {label}
        </dt>,
        <dd key={`${index} value`} className="whitespace-pre-line max-sm:mb-1.5">
          {value}
        </dd>,
      ])}
    </dl>
  );
}

function BeforeAfter({ heading, rows }: { heading: string; rows: ShownField[] }): ReactNode {
  const blank = <span className="text-slate-600">–</span>;
  return (
    <table className="w-full table-fixed text-left [&_:is(td,th)]:py-1 [&_:is(td,th)]:pr-2 [&_:is(td,th)]:align-top">
      <thead className="text-xs text-slate-600 **:font-medium">
        <tr>
          <th scope="col" className="sm:w-48">
            {heading}
          </th>
          <th scope="col">Before</th>
          <th scope="col">After</th>
        </tr>
      </thead>
      <tbody className="whitespace-pre-line *:border-t *:border-slate-200">
        {rows.map(({ label, before, after }, index) => (
          <tr key={index}>
            <th scope="row" className="font-normal text-slate-600">
              {label}
            </th>
            <td>{before || blank}</td>
            <td className="font-medium text-slate-900">{after || blank}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function inWords(fields: ShownField[], side: "before" | "after", separator = " · "): string {
  return fields.map((field) => `${field.label}: ${field[side].replaceAll("\n", "; ") || "none"}`).join(separator);
}

function Change({ change: { noun, changed, same } }: { change: ShownChange }): ReactNode {
  return (
    <>
      {changed.length > 0 ? <BeforeAfter heading={noun} rows={changed} /> : <p>{noun}: no change.</p>}
      {same.length > 0 && <p className="text-xs text-slate-600">Unchanged – {inWords(same, "after")}</p>}
    </>
  );
}

function Edits({ edits: { counts, listed, unlisted }, of }: { edits: ShownEdits; of: ShownEntry }): ReactNode {
  const rows = listed.map(({ effect, noun, name, carriers, period, changed }) => ({
    label: [`${noun} ${name}`.trim(), of.carriers.length > 1 && listOf(carriers), period !== of.period && period]
      .filter(Boolean)
      .join(" · "),
    before: effect === "added" ? "" : inWords(changed, "before", effect === "changed" ? "\n" : undefined),
    after: effect === "removed" ? "Removed" : inWords(changed, "after", effect === "changed" ? "\n" : undefined),
  }));
  const tally = counts.map((one) => {
    const parts = EFFECTS.filter((effect) => one[effect] > 0).map(
      (effect) => `${one[effect].toLocaleString("en")} ${effect}`,
    );
    return `${one.noun}s: ${parts.join(", ")}.`;
  });
  return (
    <>
      <p>{tally.join(" ")}</p>
      <BeforeAfter heading="What" rows={rows} />
      {unlisted > 0 && <p className="text-slate-600">The entry counts {count(unlisted, "more change")}.</p>}
    </>
  );
}

export function LoggedChange({ shown, hash }: { shown: ShownEntry; hash: string }): ReactNode {
  const { title, carriers, period, facts, change, edits, isAsTyped } = shown;
  return (
    <Disclosure summary={[title, change?.name, listOf(carriers, 4), period].filter(Boolean).join(" · ")}>
      <div className="space-y-3">
        {isAsTyped && facts.length > 0 && (
          <p className="text-slate-600">This older entry holds what was entered, without the values before.</p>
        )}
        {facts.length > 0 && <Facts facts={facts} />}
        {change && <Change change={change} />}
        {edits && edits.counts.length > 0 && <Edits edits={edits} of={shown} />}
        {edits?.counts.length === 0 && !change && <p>Nothing changed.</p>}
        <p className="text-xs text-slate-600">
          {carriers.length > 4 && <span className="block">It concerns {listOf(carriers, Infinity)}.</span>}
          Hash <span className="font-mono">{hash}</span>
        </p>
      </div>
    </Disclosure>
  );
}
