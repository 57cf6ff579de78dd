import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { BankFields } from "@/components/fields/bank-fields";
import { SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { ACCOUNTING_FIELDS } from "@/lib/files/export/accounting";
import { isOverseer } from "@/lib/server/core/access";
import { getBookkeeping } from "@/lib/server/network/carriers/get-bookkeeping";
import { saveAccountingAction, saveBankAction } from "./actions";

export const metadata = { title: "Bookkeeping" };

const SECTIONS = [...new Set(ACCOUNTING_FIELDS.map(({ section }) => section))];

export default async function BookkeepingPage({ params }: RouteProps<"carrierId">): Promise<ReactNode> {
  const { actor } = await viewer();
  const { id, name, bank, accounting } = await shown(getBookkeeping(actor, (await params).carrierId));
  const mayEdit = actor.role === "admin" || actor.role === "manager";
  const hidden = { carrierId: id };
  return (
    <div className="max-w-3xl space-y-6">
      <PageHeader
        title="Bookkeeping"
        description={`${name}.${mayEdit ? "" : " Its manager can change these."}`}
        back={isOverseer(actor) ? { href: "/bookkeeping", label: "All carriers" } : undefined}
      />
      <Card
        title="Bank account"
        description="Members that pay this carrier see these details on their PDF statements and in their SEPA files. A change needs a fresh login, and the admin hears of it."
      >
        <Form action={saveBankAction} hidden={hidden} submit={mayEdit ? "Save bank details" : undefined}>
          <fieldset disabled={!mayEdit} className="space-y-4">
            <BankFields bank={bank} holder={name} />
          </fieldset>
        </Form>
      </Card>
      <Card
        title="Account mapping"
        description="Where the exports book each amount. The defaults import as they are, once those accounts exist in your system."
      >
        <Form action={saveAccountingAction} hidden={hidden} submit={mayEdit ? "Save account mapping" : undefined}>
          {SECTIONS.map((section) => (
            <Disclosure key={section} summary={section}>
              <fieldset disabled={!mayEdit} aria-label={section} className="grid gap-4 sm:grid-cols-2">
                {ACCOUNTING_FIELDS.filter((field) => field.section === section).map(
                  ({ name, label, hint, options }) => {
                    const shared = { name, label, hint, defaultValue: accounting[name] };
                    return options ? (
                      <SelectField key={name} options={options} {...shared} />
                    ) : (
                      <TextField key={name} {...shared} />
                    );
                  },
                )}
              </fieldset>
            </Disclosure>
          ))}
        </Form>
      </Card>
    </div>
  );
}
