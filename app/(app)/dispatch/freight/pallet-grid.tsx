"use client";

import { type ReactNode, useState } from "react";
import clsx from "clsx";
import { Form, Submit } from "@/components/form/form";
import { NumberInput } from "@/components/form/number-input";
import { Card } from "@/components/ui/card";
import { DataTable, type DataColumn } from "@/components/ui/table";
import type { Day } from "@/lib/base/dates";
import { shortWeekday, weekdayOf } from "@/lib/base/weekdays";
import type { ComingFreight } from "@/lib/server/periods/dispatch/book-pallets";
import { bookPalletsAction } from "../actions";

export interface GridLane {
  origin: string;
  destination: string;
  name: string;
  /** For each day. */
  pallets: number[];
  contracted: number[];
}

interface GridProps {
  carrierId: string;
  days: ComingFreight["days"];
  lanes: GridLane[];
}

export function PalletGrid({ carrierId, days, lanes }: GridProps): ReactNode {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const cells = lanes.flatMap((lane, row) =>
    days.map(({ day }, at) => ({ lane, day, saved: lane.pallets[at], value: typed[`${row} ${at}`] })),
  );
  const changes = cells.flatMap(({ lane: { origin, destination }, day, saved, value }) =>
    value === undefined || Number(value) === saved ? [] : { origin, destination, date: day, pallets: value },
  );
  const heading = (day: Day): string => `${shortWeekday(weekdayOf(day))} ${Number(day.slice(8))}`;
  return (
    <Form action={bookPalletsAction} hidden={{ carrierId, lanes: JSON.stringify(changes) }}>
      <Card flush>
        <DataTable
          label="Pallets by day"
          rows={lanes.map((lane, row) => ({ lane, row }))}
          rowKey={({ row }) => row}
          columns={[
            { header: "Lane", cell: ({ lane }) => <span className="font-medium text-slate-900">{lane.name}</span> },
            ...days.map(({ day, isOpen }, at): DataColumn<{ lane: GridLane; row: number }> => ({
              header: heading(day),
              kind: "figure",
              cell: ({ lane, row }) => (
                <NumberInput
                  aria-label={`${lane.name}, ${heading(day)}`}
                  readOnly={!isOpen}
                  value={typed[`${row} ${at}`] ?? String(lane.pallets[at] || "")}
                  onValue={(value) => setTyped({ ...typed, [`${row} ${at}`]: value })}
                  className={clsx(
                    "ml-auto w-16! px-2!",
                    lane.pallets[at] !== lane.contracted[at] && "border-amber-500! font-semibold",
                  )}
                />
              ),
            })),
          ]}
        />
      </Card>
      {days.some(({ isOpen }) => isOpen) && (
        <div className="flex flex-wrap items-center gap-3">
          <Submit disabled={changes.length === 0}>Save changes</Submit>
          <p className="text-xs text-slate-600">
            An amber box differs from the contract. A grey one is past its cut-off.
          </p>
        </div>
      )}
    </Form>
  );
}
