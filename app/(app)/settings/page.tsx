import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { SelectField, TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { localeOptions } from "@/components/locale-options";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { updateAllianceAction } from "./actions";

export const metadata = { title: "Settings" };

export default async function SettingsPage(): Promise<ReactNode> {
  const { actor, alliance } = await viewer();
  if (actor.role !== "admin") notFound();
  return (
    <div className="max-w-lg space-y-6">
      <PageHeader title="Settings" description={`The books are kept in ${alliance.currency}.`} />
      <Card>
        <Form action={updateAllianceAction} submit="Save settings">
          <TextField name="name" label="Alliance name" defaultValue={alliance.name} />
          <SelectField
            name="locale"
            label="Number and date format"
            options={localeOptions()}
            defaultValue={alliance.locale}
            hint="How every member sees and types figures, and how CSV downloads are written."
          />
        </Form>
      </Card>
    </div>
  );
}
