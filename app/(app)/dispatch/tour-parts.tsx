import type { ReactNode } from "react";
import Link from "next/link";
import { NoteField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { TourMap } from "@/components/map/tour-map";
import { runsOfTours } from "@/components/map/tour-runs";
import { type Tone, Badge } from "@/components/ui/badge";
import type { Look } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { shortWeekday, weekdayOf } from "@/lib/base/weekdays";
import { type TourState, TOUR_STATE_NAMES } from "@/lib/dispatch/names";
import { describeRoute } from "@/lib/dispatch/tour-legs";
import { projectMap, TOWN_SCALE } from "@/lib/maps/project-map";
import type { WallTime } from "@/lib/routing/types";
import type { Docks } from "@/lib/server/network/docks/load-docks";
import type { NamedSite } from "@/lib/server/network/places/load-sites";
import type { TourView, LoadFacts } from "@/lib/server/periods/dispatch/tour-views";
import type { Formats } from "@/lib/text/format";
import { tourPath } from "@/lib/web/paths";
import { acceptToursAction, declineTourAction } from "./actions";

export const TOUR_TONES: Record<TourState, Tone> = {
  offered: "warning",
  accepted: "info",
  started: "info",
  run: "good",
  declined: "bad",
  withdrawn: "neutral",
};

export function TourBadge({ state }: { state: TourState }): ReactNode {
  return <Badge tone={TOUR_TONES[state]}>{TOUR_STATE_NAMES[state]}</Badge>;
}

export function TourLink({ tour }: { tour: { id: string; number: number } }): ReactNode {
  return (
    <Link prefetch={false} href={tourPath(tour.id)} className="link whitespace-nowrap">
      Tour {tour.number}
    </Link>
  );
}

/** "Mon 2 Mar 07:30": dispatchers think in weekdays. */
export function onWeekday(time: WallTime, formats: Formats): string {
  return `${shortWeekday(weekdayOf(time.slice(0, 10)))} ${formats.wallTime(time)}`.trim();
}

export function whenOut({ leavesAt, backAt }: Pick<TourView, "leavesAt" | "backAt">, formats: Formats): string {
  return `${onWeekday(leavesAt, formats)} to ${leavesAt.slice(0, 10) === backAt.slice(0, 10) ? backAt.slice(11) : onWeekday(backAt, formats)}`;
}

export function wayOf({ from, to }: Pick<LoadFacts, "from" | "to">, docks: Docks): string {
  return `${docks.at(from).name} → ${docks.at(to).name}`;
}

export function AcceptTours({
  tours,
  look,
  children,
}: {
  tours: TourView[];
  look?: Look;
  children: string;
}): ReactNode {
  const label = tours.length === 1 ? `Accept tour ${tours[0].number}` : undefined;
  return (
    <Form action={acceptToursAction} hidden={{ tourIds: JSON.stringify(tours.map(({ id }) => id)) }}>
      <Submit look={look} aria-label={look === "quiet" ? label : undefined}>
        {children}
      </Submit>
    </Form>
  );
}

export function DeclineTour({ tour, look }: { tour: TourView; look: Look }): ReactNode {
  return (
    <Dialog
      look={look}
      trigger="Decline"
      title={`Decline tour ${tour.number}`}
      description="Its freight goes into the next plan, and is not offered to this carrier again."
    >
      <Form action={declineTourAction} hidden={{ tourId: tour.id }} submit="Decline tour" danger>
        <NoteField name="reason" label="Why?" hint="Only the admin and the auditors see this." />
      </Form>
    </Dialog>
  );
}

interface TourListProps {
  label: string;
  tours: TourView[];
  docks: Docks;
  formats: Formats;
  withCarrier: boolean;
  actions?: (tour: TourView) => ReactNode;
}

export function TourList({ label, tours, docks, formats, withCarrier, actions }: TourListProps): ReactNode {
  return (
    <ul aria-label={label} className="divide-y divide-slate-100 border-t border-slate-200">
      {tours.map((tour) => (
        <li key={tour.id} className="flex flex-wrap items-center gap-x-6 gap-y-1 px-4 py-2.5 sm:px-5">
          <div className="min-w-0 flex-1 basis-64">
            <p className="flex flex-wrap items-center gap-x-2">
              <TourLink tour={tour} />
              <TourBadge state={tour.state} />
              <span className="tabular-nums">{whenOut(tour, formats)}</span>
            </p>
            <p className="text-xs wrap-anywhere text-slate-600">
              {withCarrier && `${tour.carrier.name}: `}
              {describeRoute(tour, (code) => docks.at(code).name)} · {formats.number(Math.round(tour.km))}{" "}
              {formats.units.distance}
            </p>
          </div>
          {actions && <div className="flex items-center gap-1">{actions(tour)}</div>}
        </li>
      ))}
    </ul>
  );
}

export function DispatchMap({ tours, places }: { tours: TourView[]; places: NamedSite[] }): ReactNode {
  const depots = new Set(tours.map(({ depot }) => depot));
  const frame = projectMap(
    places.map((place) => ({ ...place, kind: depots.has(place.code) ? "shared" : "terminal" })),
    TOWN_SCALE,
  );
  return <TourMap frame={frame} runs={runsOfTours(tours)} />;
}
