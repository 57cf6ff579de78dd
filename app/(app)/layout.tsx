import type { ReactNode } from "react";
import { requestMailedCodeAction } from "@/app/(entry)/two-step/actions";
import { viewer } from "@/app/_lib/page";
import { remembered } from "@/app/_lib/remembered";
import { LoginHelp } from "@/components/login/login-help";
import { FormatProvider } from "@/components/shell/format-context";
import { Navigation } from "@/components/shell/navigation";
import { buttonClass } from "@/components/ui/button";
import { ROLE_NAMES } from "@/lib/base/roles";
import { usesDispatch } from "@/lib/server/core/alliance/dispatch-settings";
import { usesInvoices } from "@/lib/server/core/alliance/uses-invoices";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { countUnread } from "@/lib/server/core/notifications/list-notifications";
import { BOARD_PATH } from "@/lib/web/paths";

async function unusedFeatures(): Promise<string[]> {
  return [
    ...((await usesTours()) ? [] : ["/fleets"]),
    ...((await usesDispatch()) ? [] : [BOARD_PATH]),
    ...((await usesInvoices()) ? [] : ["/invoices"]),
  ];
}

export default async function AppLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const { actor, alliance, ways } = await viewer();
  return (
    <FormatProvider settings={alliance}>
      <a href="#content" className={buttonClass("secondary", "fixed -top-20 left-4 z-50 focus:top-4")}>
        Skip to content
      </a>
      <Navigation
        role={actor.role}
        allianceName={alliance.name}
        userName={actor.name}
        userDetail={ROLE_NAMES[actor.role]}
        unused={await remembered(["unused"], unusedFeatures)}
        unread={await countUnread(actor)}
      />
      <main id="content" className="lg:pl-60 print:pl-0">
        {alliance.isDemo && (
          <p className="bg-brand-100 text-brand-800 px-4 py-1.5 text-center text-xs font-medium">
            Demo: these companies and their figures are fictional.
          </p>
        )}
        <div className="mx-auto max-w-6xl space-y-6 px-4 py-6 sm:p-8">
          <LoginHelp ways={ways} requestCode={requestMailedCodeAction}>
            {children}
          </LoginHelp>
        </div>
      </main>
    </FormatProvider>
  );
}
