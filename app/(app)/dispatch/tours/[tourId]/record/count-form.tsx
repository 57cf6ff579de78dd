"use client";

import { Minus, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { recordTourAction } from "@/app/(app)/dispatch/record/actions";
import { Form, Submit } from "@/components/form/form";
import { NumberInput } from "@/components/form/number-input";
import { useFormats } from "@/components/shell/format-context";
import { Button } from "@/components/ui/button";

export interface CountedLoad {
  id: string;
  owner: string;
  /** Where and when it is collected, and where it goes. */
  way: string;
  planned: number;
  taken: number;
  /** The admin has decided on it. */
  isFixed: boolean;
}

const BIG = "h-12! w-12";

/** Sized for a thumb. A tour that went as planned takes one tap. */
export function CountForm({ tourId, loads }: { tourId: string; loads: CountedLoad[] }): ReactNode {
  const formats = useFormats();
  const [counts, setCounts] = useState(() => loads.map(({ taken }) => String(taken)));
  const set = (at: number, value: string): void => setCounts(counts.with(at, value));
  const nudge = (at: number, by: number): void =>
    set(at, String(Math.max(0, Math.round(Number(counts[at]) || 0) + by)));
  const isAsPlanned = loads.every(({ planned }, at) => counts[at] !== "" && Number(counts[at]) === planned);
  return (
    <Form
      action={recordTourAction}
      hidden={{ tourId, loads: JSON.stringify(loads.map(({ id }, at) => ({ id, taken: counts[at] }))) }}
    >
      <ul className="space-y-3">
        {loads.map(({ id, owner, way, planned, isFixed }, at) => (
          <li
            key={id}
            className="flex flex-wrap items-center gap-x-4 gap-y-2 rounded-xl border border-slate-200 bg-white p-4 shadow-xs"
          >
            <div className="min-w-0 flex-1 basis-48 wrap-anywhere">
              <p className="font-semibold text-slate-900">{owner}</p>
              <p className="text-slate-600">{way}</p>
              <p
                className={
                  Number(counts[at]) === planned ? "text-xs text-slate-600" : "text-xs font-medium text-amber-800"
                }
              >
                {isFixed ? "Decided by the admin" : `${formats.number(planned)} planned`}
              </p>
            </div>
            <div className="flex gap-2">
              <Button
                aria-label={`One fewer: ${owner}, ${way}`}
                disabled={isFixed}
                onClick={() => nudge(at, -1)}
                className={BIG}
              >
                <Minus aria-hidden />
              </Button>
              <NumberInput
                aria-label={`Pallets taken: ${owner}, ${way}`}
                disabled={isFixed}
                value={counts[at]}
                onValue={(value) => set(at, value)}
                className="h-12! w-20! text-center! text-lg! font-semibold"
              />
              <Button
                aria-label={`One more: ${owner}, ${way}`}
                disabled={isFixed}
                onClick={() => nudge(at, 1)}
                className={BIG}
              >
                <Plus aria-hidden />
              </Button>
            </div>
          </li>
        ))}
      </ul>
      <div className="sticky bottom-3">
        <Submit className="h-12! w-full text-base! shadow-lg">
          {isAsPlanned ? "Run as planned" : "Record these counts"}
        </Submit>
      </div>
    </Form>
  );
}
