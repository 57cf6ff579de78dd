"use client";

import { useState, type ReactNode } from "react";
import { UploadLabel } from "@/components/form/dialogs";
import { CheckField, NoteField, NumberField } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { CsvField, ReadingOptions } from "@/components/form/upload-fields";
import { useFormats, useFormatSettings } from "@/components/shell/format-context";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog } from "@/components/ui/dialog";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { Facts } from "@/components/ui/stats";
import { TOUR_COST_COLUMNS } from "@/components/words/order-columns";
import type { TerminalOption } from "@/lib/server/network/terminals/list-terminals";
import type { ReportView } from "@/lib/server/periods/reports/get-report";
import type { FiguresText } from "@/lib/server/periods/reports/report-text";
import {
  activityNames,
  CATEGORY_NAMES,
  countsAsZero,
  totalCost,
  tourActivityNames,
  pricedFigures,
  costAtOwnRate,
} from "@/lib/settlement/cost-report";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { count, formatsFor } from "@/lib/text/format";
import { readReportFileAction, saveReportAction } from "./actions";
import { LanesEditor } from "./lanes-editor";
import { OrdersCard } from "./orders-card";
import { typedFigures } from "./typed-figures";
import { useLeaveWarning } from "./use-leave-warning";

const FILE_COLUMNS = {
  lanes: "origin, destination, trips, and optionally pallets, revenue, date",
  costs:
    "any of fuel, drivers, vehicles, tolls, handling, other, subcontractors, loaded_km, empty_km, pallets_cross_docked",
};

function lanesAdvice({ state, lanes, period, isByDay, hasRecord }: ReportView): string {
  const { lanesOptional } = SOURCE_TRAITS[period.source];
  if (lanesOptional) return `Optional: ${lanesOptional}. Lanes with revenue let the statement show your profit.`;
  const start =
    state === "missing" && lanes.length > 0
      ? `Prefilled from ${hasRecord ? "the record" : "your contracts"}: correct them to`
      : "Enter";
  return `${start} what your own customers really shipped, whoever drove it. Trips and pallets are totals for the period${isByDay ? ", and are spread over the weekdays that you pick" : ""}.`;
}

export function ReportForm({
  report,
  terminals,
  maySubmit,
}: {
  report: ReportView;
  terminals: TerminalOption[];
  maySubmit: boolean;
}): ReactNode {
  const formats = useFormats();
  const settings = useFormatSettings();
  const [currency, { currencyDigits }] = [report.currency ?? settings.currency, settings];
  const { money: spent } = formatsFor({ ...settings, currency });
  const [saved] = useState(report);
  const [lanes, setLanes] = useState(saved.lanes);
  const [figures, setFigures] = useState(saved.figures);
  const [note, setNote] = useState(saved.note);
  const [ownRate, setOwnRate] = useState(saved.ownRate);
  const isChanged =
    ownRate !== saved.ownRate || lanes !== saved.lanes || figures !== saved.figures || note !== saved.note;
  useLeaveWarning(isChanged);

  const ids = { periodId: report.period.id, carrierId: report.carrier.id };
  const stated = typedFigures(figures, currencyDigits);
  // An amount that came from a file has no rate behind it, and stays until one is typed.
  const hasRate = ownRate !== "" || saved.ownRate !== "";
  const typed = { ...stated, ...(hasRate && { ownRateCost: costAtOwnRate(ownRate, stated, currencyDigits) }) };
  const { ownRateCost: rateLabel, ...typedCosts } = CATEGORY_NAMES;
  const total = totalCost(typed);

  const fields = (labels: Partial<FiguresText>): ReactNode => (
    <div className="grid grid-cols-2 gap-4 sm:grid-cols-3">
      {Object.entries(labels).map(([name, label]) => (
        <NumberField
          key={name}
          name={name}
          label={label}
          value={figures[name as keyof FiguresText]}
          onValue={(value) => setFigures({ ...figures, [name]: value })}
        />
      ))}
    </div>
  );

  const upload = (kind: "lanes" | "costs"): ReactNode => (
    <Dialog
      trigger={<UploadLabel>{`Upload ${kind}`}</UploadLabel>}
      title={`Upload ${kind}`}
      description={`The file replaces the ${kind} in this form. Nothing is saved until you save the report.`}
    >
      <Form
        action={readReportFileAction}
        hidden={{ ...ids, kind }}
        submit="Read file"
        onSuccess={({ data }) => {
          if (data?.lanes) setLanes(data.lanes);
          if (data?.figures) setFigures({ ...figures, ...data.figures });
        }}
      >
        <CsvField template={`own-${kind}`} columns={report.orders ? TOUR_COST_COLUMNS : FILE_COLUMNS[kind]} />
        <ReadingOptions />
      </Form>
    </Dialog>
  );

  return (
    <Form
      action={saveReportAction}
      hidden={{
        ...ids,
        version: saved.version,
        lanes: JSON.stringify(lanes),
        ownRateCost: hasRate ? undefined : figures.ownRateCost,
      }}
    >
      {report.orders ? (
        <OrdersCard report={report} title="1. Your orders" />
      ) : (
        <Card
          title="1. Your freight"
          description={lanesAdvice(report)}
          actions={
            <>
              <LinkButton href="/imports">Import shipments</LinkButton>
              {upload("lanes")}
            </>
          }
          flush
        >
          <LanesEditor report={report} lanes={lanes} terminals={terminals} onChange={setLanes} />
        </Card>
      )}
      <Card
        title="2. What you spent"
        description={`The trucks you ran for the alliance, whoever's freight they held${report.orders ? ", and under subcontractors what you paid outsiders to carry your orders" : ""}. In ${currency}, net of tax.${report.currency ? ` They are converted to ${settings.currency} at the period's rate.` : ""}`}
        actions={upload("costs")}
      >
        {fields(typedCosts)}
        <Disclosure summary="Or use your own rate" open={saved.ownRate !== "" || stated.ownRateCost > 0n}>
          <div className="max-w-md">
            <NumberField
              name="ownRate"
              label={`Your cost for each ${formats.units.oneDistance}`}
              value={ownRate}
              onValue={setOwnRate}
              ungrouped
              hint="It is multiplied by the distance below. Enter above only the costs that it leaves out."
            />
          </div>
        </Disclosure>
        {typed.ownRateCost > 0n && <Facts facts={[[rateLabel, spent(typed.ownRateCost)]]} />}
        <p className="flex justify-between border-t border-slate-200 pt-3 font-semibold text-slate-900">
          Total cost
          <span suppressHydrationWarning className="tabular-nums">
            {spent(total)}
          </span>
        </p>
      </Card>
      <Card
        title="3. What you ran"
        description={
          report.basis === "tariff"
            ? "You are credited with this activity, at the alliance's tariff."
            : "With this the admin can tell a price rise from lost savings."
        }
      >
        {report.planned && (
          <Notice tone="neutral">
            {report.state === "missing" &&
              !report.hasRecord &&
              "These are prefilled from your planned round trips: correct them to what you really ran. "}
            The plan had you run {formats.number(report.planned.loadedKm)} {formats.units.distance} loaded and{" "}
            {formats.number(report.planned.emptyKm)} empty, which is {formats.money(report.planned.cost)} at the tariff.
          </Notice>
        )}
        {fields((report.orders ? tourActivityNames : activityNames)(formats.units))}
        {report.orders && (
          <p className="text-xs text-slate-600">
            A tour is one truck&apos;s trip from its depot and back. An outsourced order is one of yours that a carrier
            outside the alliance drove; add up their distances from pickup to delivery.
          </p>
        )}
        <NoteField
          name="note"
          label="Note to the admin"
          hint="Optional"
          value={note}
          onChange={({ target }) => setNote(target.value)}
        />
        {maySubmit && countsAsZero(pricedFigures(typed, report.orders !== null), report.basis) && (
          <CheckField
            name="ranNothing"
            label="We ran nothing for the alliance in this period"
            hint="Tick this to submit a report that counts as zero."
          />
        )}
      </Card>
      <div className="sticky bottom-3 flex flex-wrap items-center justify-end gap-2 rounded-xl border border-slate-200 bg-white px-4 py-3 shadow-lg sm:px-5">
        <p className="flex-1 text-slate-600 max-sm:hidden">
          {report.orders ? count(report.orders.orders, "order") : count(lanes.length, "lane")}
          {isChanged && " · Unsaved changes"}
          {!maySubmit && " · Your manager submits the report."}
        </p>
        <Submit look={maySubmit ? "secondary" : "primary"}>Save draft</Submit>
        {maySubmit && (
          <Submit name="submit" value="on">
            Submit report
          </Submit>
        )}
      </div>
    </Form>
  );
}
