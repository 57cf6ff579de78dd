import Link from "next/link";
import type { ReactNode } from "react";
import { EditDialog } from "@/components/form/dialogs";
import { CheckField, NumberField, SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { Facts } from "@/components/ui/stats";
import { SOURCE_OPTIONS } from "@/components/words/wording";
import { RULE_NAMES } from "@/lib/game/rules";
import { BASIS_NAMES } from "@/lib/settlement/names";
import { ROUND_NAMES, HOURS_NAMES } from "@/lib/settlement/orders/tour-terms";
import { waitName } from "@/lib/settlement/pooling";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { count, listOf } from "@/lib/text/format";
import { updatePeriodAction } from "./actions";
import { CostTableUpload } from "./cost-table-upload";
import type { DeskProps } from "./desk-props";

export function CostsCard({ desk, formats, mayEdit }: DeskProps): ReactNode {
  const { period, terms, costTable, reports } = desk;
  const { isUploaded: usesTable, routesOrders } = SOURCE_TRAITS[period.source];
  const leftOut = usesTable && costTable ? reports.filter(({ code }) => !costTable.members.includes(code)) : [];
  const edit = (
    <EditDialog title="Edit this period">
      <Form action={updatePeriodAction} hidden={{ periodId: period.id }} submit="Save period">
        <TextField name="reportsDueOn" label="Reports due" type="date" defaultValue={period.reportsDueOn} />
        <SelectField name="source" label="Costs come from" options={SOURCE_OPTIONS} defaultValue={period.source} />
        <NumberField
          name="priceIndex"
          label="Price index"
          defaultValue={period.priceIndex}
          ungrouped
          hint="Scales the tariff for this period, so that dearer fuel is not taken for lost savings. Normally 1. Statements show it. An uploaded table is not scaled."
        />
        {period.correctionReason && (
          <CheckField
            name="correctsGeography"
            label={`Price on today's ${routesOrders ? "fleets, " : ""}terminals and distances`}
            defaultChecked={period.correctsGeography}
            hint="Only if they were wrong then. Otherwise a correction keeps those it was settled on."
          />
        )}
      </Form>
    </EditDialog>
  );
  return (
    <Card title="How it is settled" actions={mayEdit && edit}>
      <Facts
        facts={[
          ["Reports due", formats.day(period.reportsDueOn)],
          ["Costs come from", SOURCE_TRAITS[period.source].option],
          usesTable && [
            "Cost table",
            costTable ? `${costTable.fileName}, ${count(costTable.members.length, "member")}` : "Not uploaded yet",
          ],
          [
            "Rule",
            <Link prefetch={false} key="terms" href="/terms" className="link">
              {terms ? RULE_NAMES[terms.rule] : "Set the tariff and rule"}
            </Link>,
          ],
          terms !== null && ["Members are credited with", BASIS_NAMES[terms.basis]],
          terms !== null && SOURCE_TRAITS[period.source].poolsLanes && ["Longest wait", waitName(terms.maxWait)],
          terms !== null && routesOrders && ["Orders are planned", ROUND_NAMES[terms.round]],
          terms !== null && routesOrders && ["Driver hours", HOURS_NAMES[terms.driverHours]],
          ["Price index", formats.number(Number(period.priceIndex))],
        ]}
      />
      {leftOut.length > 0 && (
        <Notice tone="warning">
          The table leaves out {listOf(leftOut.map(({ name }) => name))}, who will get no share of the savings.
        </Notice>
      )}
      {mayEdit && usesTable && <CostTableUpload periodId={period.id} />}
    </Card>
  );
}
