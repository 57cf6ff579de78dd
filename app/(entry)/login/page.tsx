import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_lib/session";
import { TextField } from "@/components/form/fields";
import { Form } from "@/components/form/form";
import { Card } from "@/components/ui/card";
import { Disclosure } from "@/components/ui/disclosure";
import { PageHeader } from "@/components/ui/page-header";
import { isSetUp } from "@/lib/server/alliance/get-alliance";
import { isMailOn } from "@/lib/server/notices/mail";
import { requestResetAction } from "../actions";
import { LoginForm } from "./login-form";

export const metadata = { title: "Log in" };

export default async function LoginPage(): Promise<ReactNode> {
  if (await currentActor()) redirect("/");
  if (!(await isSetUp())) redirect("/setup");
  return (
    <>
      <PageHeader title="Log in" description="See what your alliance saved, and your share of it." />
      <Card>
        <LoginForm />
      </Card>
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
