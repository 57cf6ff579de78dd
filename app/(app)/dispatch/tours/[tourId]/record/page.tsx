import type { ReactNode } from "react";
import { startTourAction } from "@/app/(app)/dispatch/actions";
import { wayOf, onWeekday, TourBadge } from "@/app/(app)/dispatch/tour-parts";
import { type RouteProps, viewer, shown } from "@/app/_lib/page";
import { Form, Submit } from "@/components/form/form";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { ON_A_TRUCK, TOUR_STATE_NAMES } from "@/lib/dispatch/names";
import { getTour } from "@/lib/server/periods/dispatch/get-tour";
import { tourPath } from "@/lib/web/paths";
import { stopsOnSheet } from "../tour-stops";
import { CountForm } from "./count-form";

export const metadata = { title: "Record a tour" };

export default async function RecordTourPage({ params }: RouteProps<"tourId">): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const { tour, docks, hasDayCome } = await shown(getTour(actor, await params));
  const loads = stopsOnSheet(tour)
    .flatMap(({ work }) => work.filter(({ step }) => step.kind === "pickup"))
    .flatMap(({ step, loads }) =>
      loads.map((load) => ({
        ...{ id: load.id, planned: load.pallets, taken: load.taken ?? load.pallets, isFixed: load.decision !== null },
        owner: load.reference ? `${load.owner.name}, order ${load.reference}` : load.owner.name,
        way: `${wayOf(load, docks)}, ${onWeekday(step.start, formats)}`,
      })),
    );
  const obstacle = !ON_A_TRUCK.includes(tour.state)
    ? `This tour was ${TOUR_STATE_NAMES[tour.state].toLowerCase()}, so there is nothing to record.`
    : !hasDayCome
      ? "It can be recorded from the day on which it leaves."
      : actor.role === "auditor" && "Its carrier records it. An auditor changes nothing.";
  return (
    <div className="max-w-2xl space-y-4">
      <PageHeader
        title={`Record tour ${tour.number}`}
        badge={<TourBadge state={tour.state} />}
        description="Once it is back, count the pallets that were taken from each member. Their owners then confirm or object."
        back={{ href: tourPath(tour.id), label: "Tour sheet" }}
        actions={
          !obstacle &&
          (tour.state === "offered" || tour.state === "accepted") && (
            <Form action={startTourAction} hidden={{ tourId: tour.id }}>
              <Submit look="secondary">The truck has left</Submit>
            </Form>
          )
        }
      />
      {obstacle ? <Notice tone="neutral">{obstacle}</Notice> : <CountForm tourId={tour.id} loads={loads} />}
    </div>
  );
}
