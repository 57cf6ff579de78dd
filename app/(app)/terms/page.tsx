import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { AddDialog, EditDialog, RemoveDialog } from "@/components/form/dialogs";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Facts } from "@/components/ui/stats";
import { BASIS_EXPLANATIONS, fullRuleName, RULE_EXPLANATIONS, HOURS_EXPLANATIONS } from "@/components/words/wording";
import { monthOf, today } from "@/lib/base/dates";
import type { Units } from "@/lib/base/units";
import { usesTours } from "@/lib/server/core/alliance/uses-orders";
import { listCarriers, type CarrierView } from "@/lib/server/network/carriers/list-carriers";
import { listTerms } from "@/lib/server/network/terms/list-terms";
import type { TermsView } from "@/lib/server/network/terms/terms-view";
import { BASIS_NAMES } from "@/lib/settlement/names";
import { defaultTourSettings, HOURS_NAMES, ROUND_NAMES } from "@/lib/settlement/orders/tour-terms";
import { waitName, explainWait } from "@/lib/settlement/pooling";
import type { Formats } from "@/lib/text/format";
import { deleteTermsAction } from "./actions";
import { TermsForm, type TermsDraft } from "./terms-form";

export const metadata = { title: "Tariff and rule" };

/** New terms start as a copy of the latest. The first ones reach back to the day the first carrier joined. */
function suggestion(latest: TermsView | undefined, carriers: CarrierView[], units: Units): TermsDraft {
  if (latest)
    return { ...latest, id: undefined, validFrom: monthOf([today(), latest.validFrom].sort()[1], 1).startsOn };
  const validFrom = monthOf([today(), ...carriers.map((carrier) => carrier.joinedOn)].sort()[0]).startsOn;
  const tariff = {
    capacity: 33,
    loadedRate: "1.5",
    emptyRate: "1.2",
    handlingRate: "4",
    roadFactor: 1.2,
    detourLimit: 1.3,
    maxWait: 0,
  };
  return { validFrom, rule: "wrsm", basis: "actual", fixedShares: [], ...tariff, ...defaultTourSettings(units) };
}

function TermsDetails({ terms, formats }: { terms: TermsView; formats: Formats }): ReactNode {
  return (
    <div className="grid gap-x-12 gap-y-6 md:grid-cols-2">
      <div className="space-y-4">
        <div>
          <h3 className="font-medium text-slate-900">Rule: {fullRuleName(terms.rule)}</h3>
          <p className="text-slate-600">{RULE_EXPLANATIONS[terms.rule]}</p>
        </div>
        {terms.fixedShares.length > 0 && (
          <Facts facts={terms.fixedShares.map(({ code, percent }) => [code, `${formats.number(percent)}%`])} />
        )}
        <div>
          <h3 className="font-medium text-slate-900">Cost borne: {BASIS_NAMES[terms.basis].toLowerCase()}</h3>
          <p className="text-slate-600">{BASIS_EXPLANATIONS[terms.basis]}</p>
        </div>
        <div>
          <h3 className="font-medium text-slate-900">Longest wait: {waitName(terms.maxWait).toLowerCase()}</h3>
          <p className="text-slate-600">{explainWait(terms.maxWait)}</p>
        </div>
      </div>
      <Facts
        facts={[
          [`Loaded, per ${formats.units.oneDistance}`, formats.rate(terms.loadedRate)],
          [`Empty, per ${formats.units.oneDistance}`, formats.rate(terms.emptyRate)],
          ["Handling, per pallet cross-docked", formats.rate(terms.handlingRate)],
          ["Pallets on a full truck", formats.number(terms.capacity)],
          ["Road over straight-line distance", formats.number(terms.roadFactor)],
          ["Longest detour to change truck", `${formats.number(terms.detourLimit)} × direct`],
        ]}
      />
    </div>
  );
}

function TourDetails({ terms, formats }: { terms: TermsView; formats: Formats }): ReactNode {
  return (
    <div className="grid gap-x-12 gap-y-6 border-t border-slate-200 pt-4 md:grid-cols-2">
      <div>
        <h3 className="font-medium text-slate-900">For periods that are settled on orders</h3>
        <p className="text-slate-600">
          These prices take the place of the loaded, empty and handling rates
          {terms.basis !== "actual" && ", also for the cost borne"}. {HOURS_EXPLANATIONS[terms.driverHours]}
        </p>
      </div>
      <Facts
        facts={[
          ["Each tour", formats.rate(terms.tourRate)],
          [`Per ${formats.units.oneDistance}, loaded or empty`, formats.rate(terms.kmRate)],
          ["An outsourced order", `${formats.number(Number(terms.outsourceFactor))} × a tour there and back`],
          ["Average speed", `${formats.number(terms.speed)} ${formats.units.distance} an hour`],
          ["Driver hours", HOURS_NAMES[terms.driverHours]],
          ["Orders are planned", ROUND_NAMES[terms.round]],
        ]}
      />
    </div>
  );
}

export default async function TermsPage(): Promise<ReactNode> {
  const { actor, alliance, formats } = await viewer();
  const [all, carriers] = await Promise.all([listTerms(actor), listCarriers(actor)]);
  const hasTours = await usesTours();
  const isAdmin = actor.role === "admin";
  const inForce = all.find((terms) => terms.validFrom <= today());
  return (
    <>
      <PageHeader
        title="Tariff and rule"
        description="The tariff prices the lanes, and the rule splits the savings. A period uses the terms in force on its first day."
        actions={
          isAdmin && (
            <AddDialog title="Add terms">
              <TermsForm
                terms={suggestion(all.at(0), carriers, alliance.units)}
                carriers={carriers}
                hasTours={hasTours}
              />
            </AddDialog>
          )
        }
      />
      {all.length === 0 && (
        <Card flush>
          <EmptyState title="No terms yet">
            A period can be settled once the admin has set a tariff and a rule.
          </EmptyState>
        </Card>
      )}
      {all.map((terms) => {
        const from = formats.day(terms.validFrom);
        const actions = (
          <>
            <EditDialog title={`Edit the terms from ${from}`}>
              <TermsForm terms={terms} carriers={carriers} hasTours={hasTours} />
            </EditDialog>
            <RemoveDialog
              title={`Remove the terms from ${from}`}
              action={deleteTermsAction}
              hidden={{ termsId: terms.id }}
            />
          </>
        );
        return (
          <Card
            key={terms.id}
            title={`From ${from}`}
            description={terms === inForce ? "In force today" : undefined}
            actions={isAdmin && actions}
          >
            <TermsDetails terms={terms} formats={formats} />
            {hasTours && <TourDetails terms={terms} formats={formats} />}
          </Card>
        );
      })}
    </>
  );
}
