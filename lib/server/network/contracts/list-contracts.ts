import { toDay, toDayOrNull, type Day } from "@/lib/base/dates";
import { notFound, ownCarrierId, type Actor } from "@/lib/server/core/access";
import { db } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { carrierFilter } from "@/lib/server/core/find-carrier";
import { matching, pageWindow, type Page } from "@/lib/server/core/paging";
import type { Prisma } from "@/lib/server/generated/client";
import type { LaneFigures } from "@/lib/settlement/reported-lanes";
import { laneFigures } from "../lane-fields";

export interface ContractView extends LaneFigures {
  id: string;
  carrierId: string;
  carrierCode: string;
  originName: string;
  destinationName: string;
  reference: string;
  weekdays: number[];
  validFrom: Day;
  validTo: Day | null;
}

const NAMES = { carrier: true, from: true, to: true } as const;

function toView(contract: Prisma.ContractLaneGetPayload<{ include: typeof NAMES }>): ContractView {
  return {
    ...laneFigures(contract),
    id: contract.id,
    carrierId: contract.carrierId,
    carrierCode: contract.carrier.code,
    originName: contract.from.name,
    destinationName: contract.to.name,
    reference: contract.reference,
    weekdays: contract.weekdays,
    validFrom: toDay(contract.validFrom),
    validTo: toDayOrNull(contract.validTo),
  };
}

export async function listContracts(actor: Actor, input: Input): Promise<Page<ContractView>> {
  const found = matching(input);
  const end = { OR: [{ code: found }, { name: found }] };
  const where = {
    carrierId: await carrierFilter(db(), actor, input.carrier),
    OR: found.contains ? [{ from: end }, { to: end }, { reference: found }] : undefined,
  };
  const total = await db().contractLane.count({ where });
  const { page, ...window } = pageWindow(input, total);
  const contracts = await db().contractLane.findMany({
    where,
    include: NAMES,
    orderBy: [
      { carrier: { code: "asc" } },
      { origin: "asc" },
      { destination: "asc" },
      { reference: "asc" },
      { validFrom: "asc" },
    ],
    ...window,
  });
  return { total, page, rows: contracts.map(toView) };
}

export async function getContract(actor: Actor, id: string): Promise<ContractView> {
  const contract = await db().contractLane.findFirst({ where: { id, carrierId: ownCarrierId(actor) }, include: NAMES });
  if (!contract) throw notFound("lane");
  return toView(contract);
}
