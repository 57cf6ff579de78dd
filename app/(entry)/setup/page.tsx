import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { queryOf, type RouteProps } from "@/app/_lib/page";
import { currencyOptions, localeOptions } from "@/components/fields/locale-options";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { isSetUp } from "@/lib/server/core/alliance/get-alliance";
import { isSetupLink } from "@/lib/server/identity/alliance/setup-link";
import { localeWanted } from "@/lib/text/locales";
import { SetupForms } from "./setup-forms";

export const metadata = { title: "First run" };

export default async function SetupPage(props: RouteProps): Promise<ReactNode> {
  if (await isSetUp()) redirect("/login");
  const { token = "" } = await queryOf(props);
  return (
    <>
      <PageHeader title="Welcome to LaneShare" />
      {(await isSetupLink(token)) ? (
        <SetupForms
          token={token}
          currencies={currencyOptions()}
          locales={localeOptions()}
          locale={localeWanted((await headers()).get("accept-language"))}
        />
      ) : (
        <Notice title="Open the one-time link to begin">
          It is printed in the terminal where LaneShare was started, and each start prints a new one. Only someone with
          that link can set up this installation.
        </Notice>
      )}
    </>
  );
}
