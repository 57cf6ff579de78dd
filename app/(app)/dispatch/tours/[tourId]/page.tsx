import type { ReactNode } from "react";
import { viewer, type RouteProps, shown } from "@/app/_lib/page";
import { SelectField, NoteField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { PrintButton } from "@/components/ui/print-button";
import { ON_A_TRUCK, TOUR_STATE_NAMES } from "@/lib/dispatch/names";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { getTour } from "@/lib/server/periods/dispatch/get-tour";
import type { TourView } from "@/lib/server/periods/dispatch/tour-views";
import { BOARD_PATH, tourPath } from "@/lib/web/paths";
import { moveTourAction, withdrawTourAction } from "../../actions";
import { RecordedLoads } from "../../record/load-cards";
import { TourBadge, whenOut, AcceptTours, DeclineTour, DispatchMap } from "../../tour-parts";
import { TourStops } from "./tour-stops";

export const metadata = { title: "Tour" };

async function AdminActions({ tour }: { tour: TourView }): Promise<ReactNode> {
  const others = (await listCarriers((await viewer()).actor)).filter(({ id }) => id !== tour.carrier.id);
  const hidden = { tourId: tour.id };
  return (
    <>
      {["offered", "accepted", "declined"].includes(tour.state) && tour.loads.length > 0 && (
        <Dialog
          trigger="Move"
          title={`Move tour ${tour.number}`}
          description="The same loads are offered to another member, timed from its own depot."
        >
          <Form action={moveTourAction} hidden={hidden} submit="Move tour">
            <SelectField name="carrierId" label="To" options={others.map(({ id, name }) => [id, name])} />
          </Form>
        </Dialog>
      )}
      {ON_A_TRUCK.includes(tour.state) && (
        <Dialog
          trigger="Withdraw"
          title={`Withdraw tour ${tour.number}`}
          description="It then counts as not run, and its freight has no truck."
        >
          <Form action={withdrawTourAction} hidden={hidden} submit="Withdraw tour" danger>
            <NoteField name="reason" label="Why?" hint="Its carrier sees this." />
          </Form>
        </Dialog>
      )}
    </>
  );
}

export default async function TourPage({ params }: RouteProps<"tourId">): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  const sheet = await shown(getTour(actor, await params));
  const { tour, docks, hasDayCome } = sheet;
  const mayAct = actor.role !== "auditor";
  const km = (value: number): string => `${formats.number(Math.round(value))} ${formats.units.distance}`;
  return (
    <>
      <PageHeader
        title={`Tour ${tour.number}`}
        badge={<TourBadge state={tour.state} />}
        description={`${tour.carrier.name}, truck ${tour.truck} from ${docks.at(tour.depot).name}. ${whenOut(tour, formats)}. ${km(tour.km)}, of which ${km(tour.emptyKm)} empty.`}
        back={{ href: BOARD_PATH, label: "Board" }}
        actions={<PrintButton />}
      />
      {mayAct && (
        <div className="flex flex-wrap gap-2 empty:hidden print:hidden">
          {tour.state === "offered" && <AcceptTours tours={[tour]}>Accept</AcceptTours>}
          {hasDayCome && ON_A_TRUCK.includes(tour.state) && (
            <LinkButton
              look={tour.state === "accepted" || tour.state === "started" ? "primary" : "secondary"}
              href={`${tourPath(tour.id)}/record`}
            >
              {tour.state === "run" ? "Correct the counts" : "Record the tour"}
            </LinkButton>
          )}
          {(tour.state === "offered" || tour.state === "accepted") && <DeclineTour tour={tour} look="secondary" />}
          {actor.role === "admin" && <AdminActions tour={tour} />}
        </div>
      )}
      {tour.reason && (
        <Notice tone="warning" title={`This tour was ${TOUR_STATE_NAMES[tour.state].toLowerCase()}`}>
          {tour.reason}
        </Notice>
      )}
      {tour.loads.length > 0 && (
        <Card
          title="Tour sheet"
          description="The breaks and rests are a plan for one driver who starts rested. They replace no tachograph."
          flush
        >
          <TourStops sheet={sheet} formats={formats} />
        </Card>
      )}
      {actor.role === "admin" && tour.state === "run" && <RecordedLoads tour={tour} docks={docks} formats={formats} />}
      <div className="print:hidden">
        <Card title="Map" flush>
          <DispatchMap tours={[tour]} places={sheet.places} />
        </Card>
      </div>
    </>
  );
}
