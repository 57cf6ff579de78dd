import type { ReactNode } from "react";
import { shown, viewer, type RouteProps } from "@/app/_lib/page";
import { BankFields } from "@/components/fields/bank-fields";
import { LegalFields } from "@/components/fields/legal-fields";
import { CheckField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { isOverseer } from "@/lib/server/core/access";
import { usesInvoices } from "@/lib/server/core/alliance/uses-invoices";
import { getBookkeeping } from "@/lib/server/network/carriers/get-bookkeeping";
import { AccountingCard } from "../accounting-card";
import { saveBankAction, saveLegalAction } from "./actions";

export const metadata = { title: "Bookkeeping" };

export default async function BookkeepingPage({ params }: RouteProps<"carrierId">): Promise<ReactNode> {
  const { actor } = await viewer();
  const { id, name, bank, legal, accounting } = await shown(getBookkeeping(actor, (await params).carrierId));
  const mayEdit = actor.role === "admin" || actor.role === "manager";
  const withInvoices = await usesInvoices();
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
      {withInvoices && (
        <Card
          title="Legal details"
          description="They stand on this carrier's invoices, which only it, the admin and the auditor see."
        >
          <Form action={saveLegalAction} hidden={hidden} submit={mayEdit ? "Save legal details" : undefined}>
            <fieldset disabled={!mayEdit} className="space-y-4">
              <LegalFields legal={legal} name={name} />
              <CheckField
                name="agreesToSelfBilling"
                label="We agree to self-billing"
                defaultChecked={legal?.agreesToSelfBilling}
                hint="The clearing company then invoices what you drive for the alliance in your name, and you send no invoice of your own."
              />
            </fieldset>
          </Form>
        </Card>
      )}
      <AccountingCard carrierId={id} {...{ accounting, mayEdit, withInvoices }} />
    </div>
  );
}
