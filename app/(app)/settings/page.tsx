import type { ReactNode } from "react";
import { shown, viewer } from "@/app/_lib/page";
import { BankFields } from "@/components/fields/bank-fields";
import { localeOptions } from "@/components/fields/locale-options";
import { CheckField, FieldRow, NumberField, SelectField, TextField, type Option } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { toDayOrNull, addDays, today } from "@/lib/base/dates";
import { UNIT_NAMES } from "@/lib/base/units";
import { listTaxRules } from "@/lib/server/books/invoices/tax-rules";
import { getSettings } from "@/lib/server/core/alliance/get-settings";
import { isMailOn } from "@/lib/server/core/notifications/mail";
import { updateAllianceAction } from "./actions";
import { InvoicingCard } from "./invoicing-card";

export const metadata = { title: "Settings" };

const CADENCES: Option[] = [
  ["manual", "I open each one myself"],
  ["weekly", "Weekly, from Monday"],
  ["monthly", "Monthly"],
  ["quarterly", "Quarterly"],
];
const ROUTES: Option[] = [
  ["direct", "Each other, in as few payments as needed"],
  ["clearing", "Through a clearing account"],
];

function zoneOptions(current: string | null): Option[] {
  const zones = new Set([...Intl.supportedValuesOf("timeZone"), "UTC", current ?? "UTC"]);
  return [...zones].sort().map((zone) => [zone, zone.replaceAll("_", " ")]);
}

function ZoneField({
  zone,
  label = "The alliance's clocks are those of",
}: {
  zone: string | null;
  label?: string;
}): ReactNode {
  return (
    <SelectField
      name="timeZone"
      label={label}
      options={[["", "Not set"], ...zoneOptions(zone)]}
      defaultValue={zone ?? ""}
      hint="Pages show times by these clocks, and so do orders, fleets and tours. A time with an offset, from a file or the API, is converted to them. Times already saved stay as they are."
    />
  );
}

function Section({
  section,
  title,
  description,
  children,
}: {
  section: string;
  title: string;
  description?: string;
  children: ReactNode;
}): ReactNode {
  return (
    <Card title={title} description={description}>
      <Form action={updateAllianceAction} hidden={{ section }} submit={`Save ${title.toLowerCase()}`}>
        {children}
      </Form>
    </Card>
  );
}

export default async function SettingsPage(): Promise<ReactNode> {
  const { actor } = await viewer();
  const settings = await shown(getSettings(actor));
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader
        title="Settings"
        description={`The books are kept in ${settings.currency}. Email is ${isMailOn() ? "on" : "off, so notifications appear in the app alone"}.`}
      />
      <Section section="general" title="Name and format">
        <TextField name="name" label="Alliance name" defaultValue={settings.name} />
        <SelectField
          name="locale"
          label="Number and date format"
          options={localeOptions()}
          defaultValue={settings.locale}
          hint="How every member sees and types figures, and how CSV downloads are written."
        />
      </Section>
      <Section section="calendar" title="Calendar">
        <SelectField
          name="cadence"
          label="Periods"
          options={CADENCES}
          defaultValue={settings.cadence}
          hint="They open by themselves, from the current one on."
        />
        <FieldRow>
          <NumberField
            name="leadDays"
            label="Days ahead"
            defaultValue={settings.leadDays}
            hint="A period opens this early, so that its plan is ready."
          />
          <NumberField
            name="reportDays"
            label="Days to report"
            defaultValue={settings.reportDays}
            hint="After a period ends."
          />
          <NumberField
            name="reviewDays"
            label="Days to review"
            defaultValue={settings.reviewDays}
            hint="After statements are published."
          />
        </FieldRow>
      </Section>
      {!settings.dispatchFrom && (
        <Section section="clock" title="Time zone">
          <ZoneField zone={settings.timeZone} />
        </Section>
      )}
      <Section key={settings.invoiceForm} section="payments" title="Payments">
        <SelectField
          name="paymentRoute"
          label="Members pay"
          options={ROUTES}
          defaultValue={settings.paymentRoute}
          hint="A direct payment hints at the payer's balance; a clearing account gives nothing away. Final periods keep their payments."
        />
        <NumberField
          name="paymentDays"
          label="Days to pay"
          defaultValue={settings.paymentDays}
          hint="After a period becomes final."
        />
        <Disclosure summary="The clearing account" open={settings.paymentRoute === "clearing"}>
          <BankFields bank={settings.bank} holder={settings.name} />
        </Disclosure>
      </Section>
      <InvoicingCard
        settings={settings}
        hasRate={(await listTaxRules(actor)).some(({ carrier }) => carrier === null)}
      />
      <Section
        section="dispatch"
        title="Dispatch"
        description="Plans the coming days into tours for each member's own trucks, and keeps a record of what was run."
      >
        <Disclosure summary="Tours and their record" open={settings.dispatchFrom !== null}>
          <CheckField
            name="dispatches"
            label="Plan tours"
            defaultChecked={settings.dispatchFrom !== null}
            hint="Members then enter their fleets, and you release the plans."
          />
          <FieldRow>
            <TextField
              name="dispatchFrom"
              type="date"
              label="From"
              defaultValue={toDayOrNull(settings.dispatchFrom) ?? addDays(today(), 1)}
              hint="The first day whose freight is planned."
            />
            <NumberField
              name="dispatchDays"
              label="Days planned"
              defaultValue={settings.dispatchDays}
              hint="Today included."
            />
          </FieldRow>
          <FieldRow>
            <TextField
              name="cutOff"
              label="Cut-off"
              defaultValue={settings.cutOff}
              hint="Members change a day's freight until this time on the day before."
            />
            <NumberField
              name="confirmDays"
              label="Days to confirm"
              defaultValue={settings.confirmDays}
              hint="After that, silence confirms a recorded load."
            />
          </FieldRow>
          <ZoneField zone={settings.timeZone} label="Times of tours are those of" />
        </Disclosure>
      </Section>
      <Section section="logins" title="Logins">
        <CheckField
          name="requiresTwoStep"
          label="Require two-step login"
          defaultChecked={settings.requiresTwoStep}
          hint="Everyone, you included, must set up an authenticator app before going on. Turn this on if LaneShare can be reached from the internet."
        />
      </Section>
      <Section
        section="emissions"
        title="Emissions"
        description={`In kg of CO₂ for each ${UNIT_NAMES[settings.units].oneDistance}. The defaults assume 33 litres of diesel per 100 km loaded and 24 empty, at 2.68 kg a litre. They move no money.`}
      >
        <FieldRow>
          <NumberField name="co2Loaded" label="Loaded" defaultValue={settings.co2Loaded} ungrouped />
          <NumberField name="co2Empty" label="Empty" defaultValue={settings.co2Empty} ungrouped />
        </FieldRow>
      </Section>
    </div>
  );
}
