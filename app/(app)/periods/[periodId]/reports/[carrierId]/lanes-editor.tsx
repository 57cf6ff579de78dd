import { Plus, Trash2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import { TERMINAL_LIST, TerminalList } from "@/components/fields/terminal-list";
import { useProblems } from "@/components/form/form";
import { NumberInput } from "@/components/form/number-input";
import { Button } from "@/components/ui/button";
import { total } from "@/lib/game/vectors";
import type { LaneText } from "@/lib/server/network/lane-fields";
import type { TerminalOption } from "@/lib/server/network/terminals/list-terminals";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import type { LaneFigures } from "@/lib/settlement/reported-lanes";
import { count } from "@/lib/text/format";
import { LaneDays } from "./lane-days";
import { shownDays } from "./typed-days";
import { useLanePages } from "./use-lane-pages";

type Column = keyof LaneFigures;

const LABELS: Record<Column, string> = {
  origin: "Origin",
  destination: "Destination",
  trips: "Trips",
  pallets: "Pallets",
  revenue: "Revenue",
};
const PLACEHOLDERS: Partial<Record<Column, string>> = { pallets: "Full trucks", revenue: "Optional" };
const BLANK: LaneText = { origin: "", destination: "", trips: "", pallets: "", revenue: "", days: [] };
const COLUMNS = Object.keys(LABELS) as Column[];
const GRID = "grid grid-cols-6 items-center gap-2 px-4 sm:px-5 md:grid-cols-[2rem_3fr_3fr_1.2fr_1.6fr_2fr_2rem]";

const isPlace = (column: Column): boolean => column === "origin" || column === "destination";

interface LanesEditorProps {
  lanes: LaneText[];
  terminals: TerminalOption[];
  report: ReportView;
  onChange: (lanes: LaneText[]) => void;
}

export function LanesEditor({ lanes, terminals, report, onChange }: LanesEditorProps): ReactNode {
  const { capacity, isByDay, period, ownDays } = report;
  const { visible, nameOf, show, controls } = useLanePages(lanes, terminals);
  const [addedRow, setAddedRow] = useState(0);
  const problems = useProblems();
  const [seenProblems, setSeenProblems] = useState(problems);
  const faultyRow = problems.find((problem) => problem.row !== undefined)?.row;
  if (faultyRow !== undefined && problems !== seenProblems) {
    setSeenProblems(problems);
    show(faultyRow);
  }

  function add(): void {
    onChange([...lanes, BLANK]);
    setAddedRow(lanes.length + 1);
    show(lanes.length + 1);
  }

  function overload({ trips, pallets, days }: LaneText): ReactNode {
    if (isByDay && days.length > 0) return null;
    const trucks = capacity ? Math.ceil(Number(pallets) / capacity) : 0;
    if (!(Number(trips) > 0 && trucks > Number(trips))) return null;
    return (
      <p className="col-span-full text-right text-xs text-amber-800 md:order-last">
        These pallets fill {count(trucks, "truck")}, more than the trips entered, and are priced so. Is that right?
      </p>
    );
  }

  function input(lane: LaneText, row: number, column: Column): ReactNode {
    const set = (value: string): void => onChange(lanes.with(row - 1, { ...lane, [column]: value }));
    const shared = {
      value: lane[column],
      "aria-label": `${LABELS[column]}, row ${row}`,
      "aria-invalid": problems.some((problem) => problem.row === row && problem.column === column),
    };
    // By the day, a part load's trips are its days.
    const isSet = column === "trips" && isByDay && lane.days.length > 0 && lane.pallets !== "";
    const value = isSet ? String(total(shownDays(lane).map(({ trips }) => Number(trips)))) : shared.value;
    if (!isPlace(column))
      return (
        <NumberInput {...shared} value={value} readOnly={isSet} placeholder={PLACEHOLDERS[column]} onValue={set} />
      );
    const name = nameOf(lane[column]);
    return (
      <div className="relative">
        <input
          {...shared}
          list={TERMINAL_LIST}
          autoComplete="off"
          autoFocus={row === addedRow && column === "origin"}
          placeholder="Code or name"
          onChange={({ target }) => set(target.value)}
          className="control max-md:px-2 max-md:text-ellipsis"
        />
        {name !== lane[column] && lane[column].length < 7 && (
          <span className="pointer-events-none absolute inset-y-0 right-1 left-16 md:right-7 md:left-19 truncate text-xs leading-9 text-slate-600">
            {name}
          </span>
        )}
      </div>
    );
  }

  return (
    <>
      <TerminalList terminals={terminals} />
      {controls}
      {lanes.length > 0 && (
        <div
          aria-hidden
          className={`${GRID} border-y border-slate-200 bg-slate-50 py-2 text-xs font-medium text-slate-600 max-md:hidden`}
        >
          <span>Row</span>
          {COLUMNS.map((column) => (
            <span key={column} className={isPlace(column) ? "px-3" : "px-3 text-right"}>
              {LABELS[column]}
            </span>
          ))}
        </div>
      )}
      <ul className="md:pt-2">
        {visible.map(({ lane, row }) => (
          <li key={row} className={`${GRID} border-slate-200 py-3 max-md:border-t md:py-1`}>
            <span className="text-xs text-slate-600 tabular-nums max-md:col-span-5">
              <span className="md:hidden">Row </span>
              {row}
            </span>
            <Button
              look="quiet"
              aria-label={`Remove row ${row}`}
              onClick={() => onChange(lanes.toSpliced(row - 1, 1))}
              className="md:order-last"
            >
              <Trash2 aria-hidden className="text-slate-500" />
            </Button>
            {COLUMNS.map((column) => (
              <div
                key={column}
                className={
                  isPlace(column)
                    ? lane.origin.length > 10 || lane.destination.length > 10
                      ? "max-md:col-span-6"
                      : "max-md:col-span-3"
                    : "max-md:col-span-2"
                }
              >
                <span aria-hidden className="text-xs text-slate-600 md:hidden">
                  {LABELS[column]}
                </span>
                {input(lane, row, column)}
              </div>
            ))}
            {overload(lane)}
            {(isByDay || lane.days.length > 0) && (
              <LaneDays
                {...{ lane, row, period, ownDays, isByDay }}
                onChange={(dated) => onChange(lanes.with(row - 1, dated))}
              />
            )}
          </li>
        ))}
      </ul>
      <div className="flex flex-wrap items-center gap-3 px-4 pt-2 pb-4 sm:px-5">
        <Button onClick={add}>
          <Plus aria-hidden />
          Add lane
        </Button>
        {lanes.length === 0 && <p className="text-slate-600">No lanes yet.</p>}
      </div>
    </>
  );
}
