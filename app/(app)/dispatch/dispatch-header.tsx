import type { ReactNode } from "react";
import { viewer } from "@/app/_lib/page";
import { CarrierFilter } from "@/components/carriers/carrier-filter";
import { FilterBar } from "@/components/ui/filter-bar";
import { PageHeader } from "@/components/ui/page-header";
import type { Query } from "@/components/ui/pager";
import { Tabs } from "@/components/ui/tabs";
import { isOverseer } from "@/lib/server/core/access";
import { listCarriers } from "@/lib/server/network/carriers/list-carriers";
import { BOARD_PATH, PROPOSAL_PATH, RECORD_PATH } from "@/lib/web/paths";

type Section = "Board" | "Plan" | "Freight" | "Record" | "Docks";

interface HeaderProps {
  current: Section;
  description: string;
  actions?: ReactNode;
}

export async function DispatchHeader({ current, description, actions }: HeaderProps): Promise<ReactNode> {
  const { actor } = await viewer();
  const sections: ([Section, string] | false)[] = [
    ["Board", BOARD_PATH],
    isOverseer(actor) && ["Plan", PROPOSAL_PATH],
    ["Freight", "/dispatch/freight"],
    ["Record", RECORD_PATH],
    ["Docks", "/dispatch/docks"],
  ];
  const tabs = sections
    .filter((section) => section !== false)
    .map(([label, href]) => ({ label, href, isCurrent: label === current }));
  return (
    <>
      <PageHeader title="Dispatch" description={description} actions={actions} />
      <Tabs label="Dispatch" tabs={tabs} />
    </>
  );
}

/** For overseers, who can look at any member's part. Other fields of the query are kept. */
export async function CarrierPicker({ query, all }: { query: Query; all: string }): Promise<ReactNode> {
  const { actor } = await viewer();
  const kept = ["from", "span", "period"].flatMap((name) => (query[name] ? [[name, query[name]]] : []));
  return (
    isOverseer(actor) && (
      <FilterBar submit="Show">
        {kept.map(([name, value]) => (
          <input key={name} type="hidden" name={name} value={value} />
        ))}
        <CarrierFilter carriers={await listCarriers(actor)} value={query.carrier} all={all} />
      </FilterBar>
    )
  );
}
