import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { PointFields } from "@/components/fields/point-fields";
import { TERMINAL_LIST, TerminalList } from "@/components/fields/terminal-list";
import { TourFields } from "@/components/fields/tour-fields";
import { FieldRow, NumberField, SelectField, TextField, type Option, FileField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { CsvField, ReadingOptions } from "@/components/form/upload-fields";
import { LinkButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { uploadColumns } from "@/components/words/order-columns";
import { WAIT_OPTIONS } from "@/components/words/wording";
import { RULE_NAMES } from "@/lib/game/rules";
import { usesOrders } from "@/lib/server/core/alliance/uses-orders";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { listTerminalOptions } from "@/lib/server/network/terminals/list-terminals";
import { listPeriods } from "@/lib/server/periods/list-periods";
import { waitName } from "@/lib/settlement/pooling";
import { createScenarioAction } from "../actions";

export const metadata = { title: "New what-if" };

export default async function NewScenarioPage(): Promise<ReactNode> {
  const { actor, formats } = await viewer();
  if (actor.role !== "admin") notFound();
  const [periods, carriers, terminals] = await Promise.all([
    listPeriods(actor),
    listCarriers(actor),
    listTerminalOptions(actor),
  ]);
  const hasTours = await usesOrders();
  const header = <PageHeader title="New what-if" back={{ href: "/what-if", label: "What-if" }} />;
  if (periods.length === 0) {
    return (
      <>
        {header}
        <Card flush>
          <EmptyState
            title="A what-if starts from a period"
            action={<LinkButton href="/periods">Go to periods</LinkButton>}
          />
        </Card>
      </>
    );
  }
  return (
    <div className="max-w-2xl space-y-6">
      {header}
      <Form action={createScenarioAction} submit="Work it out">
        <Card>
          <TextField name="name" label="Name" />
          <SelectField
            name="periodId"
            label="Start from"
            options={periods.map((period) => [period.id, formats.period(period)])}
            defaultValue={periods.find((period) => period.status !== "open")?.id}
            hint="Its settlement if it has one, otherwise its reports so far and its contract lanes."
          />
        </Card>
        <Card title="What changes?" description="Open one or more. With no change, you see the period as it stands.">
          <Disclosure summary="A candidate joins">
            <FieldRow>
              <TextField name="candidateName" label="Candidate's name" />
              <TextField name="candidateCode" label="Candidate's code" />
            </FieldRow>
            <FileField name="shipments" label="Its list of shipments" hint="Those in the period count." />
            <CsvField
              name="lanes"
              label="Its lanes"
              template="own-lanes"
              columns="origin, destination, trips, and optionally pallets, date"
            />
            <CsvField
              name="terminals"
              label="Its terminals, if it brings new ones"
              template="terminals"
              columns="code, latitude, longitude"
            />
            {hasTours && (
              <>
                <p className="text-slate-600">For a period that is settled on orders, give these two instead.</p>
                <CsvField name="orders" label="Its orders" {...uploadColumns("orders", false)} />
                <CsvField name="fleets" label="Its fleets" {...uploadColumns("fleets", false)} />
              </>
            )}
            <ReadingOptions />
          </Disclosure>
          <Disclosure summary="A member leaves">
            <SelectField
              name="leaving"
              label="Who leaves"
              options={[["", "No one"], ...carriers.map(({ code, name }): Option => [code, name])]}
            />
          </Disclosure>
          <Disclosure summary="An exchange point opens">
            <TextField name="point" label="Terminal" list={TERMINAL_LIST} placeholder="Terminal code" />
            <TerminalList terminals={terminals} />
            <PointFields
              kind="exchange"
              carriers={[...carriers.map(({ id, name }): Option => [id, name]), ["candidate", "The candidate"]]}
            />
          </Disclosure>
          <Disclosure summary="The tariff changes">
            <p className="text-slate-600">Leave blank what stays the same.</p>
            <FieldRow>
              <NumberField name="loadedRate" label="Loaded rate" />
              <NumberField name="emptyRate" label="Empty rate" />
              <NumberField name="handlingRate" label="Handling rate" />
            </FieldRow>
            <FieldRow>
              <NumberField name="capacity" label="Truck capacity" />
              <NumberField name="detourLimit" label="Detour limit" ungrouped />
            </FieldRow>
          </Disclosure>
          {hasTours && (
            <Disclosure summary="The terms for tours change">
              <p className="text-slate-600">For a period that is settled on orders. Leave blank what stays the same.</p>
              <TourFields />
            </Disclosure>
          )}
          <Disclosure summary="The longest wait changes">
            <SelectField
              name="maxWait"
              label="Longest wait"
              options={[["", "As it is"], ...WAIT_OPTIONS, ["period", waitName(null)]]}
              hint="Where the lanes have dates, the result also charts the savings for every wait."
            />
          </Disclosure>
          <Disclosure summary="The rule changes">
            <SelectField
              name="rule"
              label="Rule"
              options={[["", "As it is"], ...Object.entries(RULE_NAMES).filter(([rule]) => rule !== "fixed")]}
            />
          </Disclosure>
        </Card>
      </Form>
    </div>
  );
}
