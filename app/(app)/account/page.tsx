import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { NewPasswordField } from "@/components/form/password-field";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { ROLE_NAMES } from "@/lib/roles";
import { changePasswordAction } from "./actions";

export const metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { actor } = await viewer();
  return (
    <div className="max-w-lg space-y-6">
      <PageHeader title="Your account" description={`${actor.name} · ${actor.email} · ${ROLE_NAMES[actor.role]}`} />
      <Card title="Change your password" description="This logs you out everywhere else.">
        <Form action={changePasswordAction} submit="Change password" resetOnSuccess>
          <TextField name="current" label="Current password" type="password" autoComplete="current-password" />
          <NewPasswordField label="New password" />
        </Form>
      </Card>
    </div>
  );
}
