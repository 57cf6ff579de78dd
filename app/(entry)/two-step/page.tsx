import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { currentVisit } from "@/app/_lib/session";
import { LogOutButton } from "@/components/login/log-out-button";
import { LoginHelp } from "@/components/login/login-help";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { requestMailedCodeAction } from "./actions";
import { Enrolment } from "./enrolment";

export const metadata = { title: "Two-step login" };

export default async function TwoStepPage(): Promise<ReactNode> {
  const visit = await currentVisit();
  if (!visit || visit.stage === "code") redirect("/login");
  const isRequired = visit.stage === "enrol";
  return (
    <LoginHelp ways={visit.ways} requestCode={requestMailedCodeAction}>
      <PageHeader
        title="Set up two-step login"
        back={isRequired ? undefined : { href: "/account", label: "Your account" }}
        description={`${isRequired ? "Your alliance requires it. " : ""}With a code from your phone at each login, a stolen password opens nothing.`}
      />
      <Card>
        <Enrolment next={isRequired ? "/" : "/account"} />
      </Card>
      <LogOutButton>Log out</LogOutButton>
    </LoginHelp>
  );
}
