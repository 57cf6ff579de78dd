import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { queryOf, type RouteProps } from "@/app/_lib/page";
import { currentVisit } from "@/app/_lib/session";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { LogOutButton } from "@/components/login/log-out-button";
import { SsoButton } from "@/components/login/sso-button";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isSetUp } from "@/lib/server/core/alliance/get-alliance";
import { isMailOn } from "@/lib/server/core/notifications/mail";
import { ssoName } from "@/lib/server/identity/auth/single-sign-on";
import { ownPath } from "@/lib/web/paths";
import { requestResetAction } from "../actions";
import { CodeForm, PasswordForm } from "./login-forms";

export const metadata = { title: "Log in" };

const SSO_REFUSALS = new Map([
  [
    "NotInvited",
    "That account has no login here. It needs an invitation to the email address that your provider knows.",
  ],
  [
    "Unverified",
    "Your provider did not confirm your email address. Verify it there, or tell whoever runs LaneShare for your alliance.",
  ],
]);

/** Anyone can put an `error` in a link, so its text is never shown. */
function SsoFailure({ error }: { error: string }): ReactNode {
  return (
    <div role="alert">
      <Notice tone="bad">
        {SSO_REFUSALS.get(error) ??
          "Single sign-on did not go through. Try again, or tell whoever runs LaneShare for your alliance."}
      </Notice>
    </div>
  );
}

export default async function LoginPage(props: RouteProps): Promise<ReactNode> {
  const query = await queryOf(props);
  const next = ownPath(query.next);
  const visit = await currentVisit();
  if (visit?.stage === "code") {
    return (
      <>
        <PageHeader title="Enter your code" description="This is the second step of your login." />
        <Card>
          <CodeForm next={next} />
        </Card>
        <p className="text-slate-600">Lost both your phone and your recovery codes? Ask your alliance admin.</p>
        <LogOutButton>Start again</LogOutButton>
      </>
    );
  }
  if (visit && !query.again) redirect(next);
  if (!(await isSetUp())) redirect("/setup");
  const sso = ssoName();
  return (
    <>
      <PageHeader title="Log in" description="See what your alliance saved, and your share of it." />
      {sso && query.error && <SsoFailure error={query.error} />}
      <Card>
        <PasswordForm next={next} />
      </Card>
      {sso && <SsoButton name={sso} next={next} afresh={Boolean(query.again)} />}
      {isMailOn() ? (
        <Disclosure summary="Forgotten your password?">
          <Form action={requestResetAction} submit="Send a reset link" resetOnSuccess>
            <TextField name="email" label="The address you log in with" type="email" />
          </Form>
        </Disclosure>
      ) : (
        <p className="text-slate-600">Forgotten your password? Ask your alliance admin for a reset link.</p>
      )}
    </>
  );
}
