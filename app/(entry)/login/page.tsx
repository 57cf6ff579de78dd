import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentActor } from "@/app/_lib/session";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { isSetUp } from "@/lib/server/alliance/get-alliance";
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
      <p className="text-slate-600">Forgotten your password? Ask your alliance admin for a reset link.</p>
    </>
  );
}
