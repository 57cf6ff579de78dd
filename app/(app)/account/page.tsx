import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { NewPasswordField } from "@/components/form/password-field";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { ROLE_NAMES } from "@/lib/base/roles";
import { getLogin } from "@/lib/server/identity/auth/get-login";
import { changePasswordAction } from "./actions";
import { SessionsCard } from "./sessions-card";
import { TwoStepCard } from "./two-step-card";

export const metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { actor, ways, formats } = await viewer();
  const login = await getLogin(actor);
  return (
    <div className="max-w-2xl space-y-6">
      <PageHeader title="Your account" description={`${actor.name} · ${actor.email} · ${ROLE_NAMES[actor.role]}`} />
      <TwoStepCard codesLeft={login.recoveryCodesLeft} isRequired={login.isTwoStepRequired} />
      {ways.confirmation === "password" ? (
        <Card title="Change your password" description="This logs you out everywhere else.">
          <Form action={changePasswordAction} submit="Change password" resetOnSuccess>
            <TextField name="current" label="Current password" type="password" autoComplete="current-password" />
            <NewPasswordField label="New password" />
          </Form>
        </Card>
      ) : (
        <Card title="Password" description="You log in by single sign-on, so LaneShare holds no password of yours." />
      )}
      <SessionsCard sessions={login.sessions} currentId={actor.sessionId} formats={formats} />
    </div>
  );
}
