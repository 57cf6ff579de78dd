import type { ReactNode } from "react";
import { type RouteProps, viewer, queryOf, shown } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { DownloadLink } from "@/components/downloads/downloads";
import { UploadLabel } from "@/components/form/dialogs";
import { FileField, SelectField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { ReadingOptions } from "@/components/form/upload-fields";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { EmptyState } from "@/components/ui/empty-state";
import { FilterBar } from "@/components/ui/filter-bar";
import { Pager } from "@/components/ui/pager";
import { addDays } from "@/lib/base/dates";
import { isOverseer } from "@/lib/server/core/access";
import { pageOf } from "@/lib/server/core/paging";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { getRecordDesk } from "@/lib/server/periods/record/get-record";
import { tourPath } from "@/lib/web/paths";
import { DispatchHeader } from "../dispatch-header";
import { TourList } from "../tour-parts";
import { importRunsAction } from "./actions";
import { ContestedCard, WaitingCard } from "./load-cards";
import { ClosingCard, ClaimsCard, CreditsCard } from "./money-cards";

export const metadata = { title: "Record" };

export default async function RecordPage(props: RouteProps): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const query = await queryOf(props);
  const desk = await shown(getRecordDesk(actor, query));
  const { period, periods, docks } = desk;
  const shared = { desk, actor, formats, query: { ...query, period: period?.id } };
  const mayAct = actor.role !== "auditor";
  const toRecord = pageOf(desk.toRecord, query.tours);

  return (
    <>
      <DispatchHeader
        current="Record"
        description="Each carrier records the pallets that it took, and their owners confirm or object."
        actions={
          period && (
            <>
              <DownloadLink
                path="/api/v1/dispatch/runs"
                query={{ from: period.startsOn, to: addDays(period.endsOn, 7), carrier: query.carrier }}
                locale={alliance.locale}
              >
                Export loads
              </DownloadLink>
              {mayAct && (
                <Dialog
                  trigger={<UploadLabel>Upload runs</UploadLabel>}
                  title="Upload runs"
                  description="Export the loads, fill in the column taken for the tours that are back, and upload the file."
                >
                  <Form action={importRunsAction} submit="Upload">
                    <FileField name="file" label="File" hint="CSV or Excel. Columns: load, taken." />
                    <ReadingOptions />
                  </Form>
                </Dialog>
              )}
            </>
          )
        }
      />
      {period ? (
        <FilterBar submit="Show">
          <SelectField
            key={period.id}
            name="period"
            label="Period"
            defaultValue={period.id}
            options={(periods.some(({ id }) => id === period.id) ? periods : [period, ...periods]).map((one) => [
              one.id,
              formats.period(one),
            ])}
          />
          {isOverseer(actor) && (
            <CarrierFilter carriers={await listCarriers(actor)} value={query.carrier} all="All members" />
          )}
        </FilterBar>
      ) : (
        <Card flush>
          <EmptyState title="Nothing is on record yet">
            The record begins with the first tours that are released.
          </EmptyState>
        </Card>
      )}
      <ClosingCard {...shared} />
      {toRecord.total > 0 && (
        <Card title="Tours to record" flush>
          <TourList
            {...{ docks, formats }}
            label="Tours to record"
            tours={toRecord.rows}
            withCarrier={isOverseer(actor)}
            actions={(tour) =>
              mayAct && (
                <LinkButton href={`${tourPath(tour.id)}/record`} aria-label={`Record tour ${tour.number}`}>
                  Record
                </LinkButton>
              )
            }
          />
          <Pager of={toRecord} query={shared.query} name="tours" />
        </Card>
      )}
      <ContestedCard {...shared} />
      <WaitingCard {...shared} />
      <ClaimsCard {...shared} />
      <CreditsCard {...shared} />
    </>
  );
}
