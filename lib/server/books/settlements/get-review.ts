import { outsourcedInStoredTours } from "@/lib/allocation/orders/stored-tours";
import type { Allocation } from "@/lib/allocation/types";
import { toDate, today } from "@/lib/base/dates";
import { OVERSEERS } from "@/lib/base/roles";
import { costsFromBytes } from "@/lib/files/cost-bytes";
import { total } from "@/lib/game/vectors";
import type { ComingInvoice } from "@/lib/invoices/documents";
import type { OutsourcedOrder } from "@/lib/routing/types";
import { notFound, requireRole, type Actor } from "@/lib/server/core/access";
import { snapshot, type Tx } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { pageWindow, type Page, windowOf, pageOf } from "@/lib/server/core/paging";
import { onceInState, stateOfBooks } from "@/lib/server/core/state-of-books";
import { STORED_ALLOCATION } from "@/lib/server/core/stored/allocation";
import { STORED_INPUTS } from "@/lib/server/core/stored/inputs";
import { findPeriod } from "@/lib/server/periods/find-period";
import { type Books, amountDue } from "@/lib/settlement/books";
import { impliedPriceIndex, type SettlementInputs } from "@/lib/settlement/inputs";
import { poolingOf, type PoolingAssumed } from "@/lib/settlement/pooling";
import { type SourceKind, SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { type FlaggedReport, openFlags } from "../approvals/open-flags";
import { revisionsOf, type Revisions } from "../corrections/revisions";
import { responsesTo, type Responses } from "../disputes/responses";
import { type PreparedInvoices, prepareInvoices } from "../invoices/prepare-invoices";
import { readTours } from "../tours/read-tours";
import { loadBooks, revisionOf } from "./load-books";
import { type DoubtedMember, doubtedMembers } from "./read-assumptions";

export interface CoalitionRow {
  members: string[];
  cost: number;
  savings: number;
  /** What the settling split gives the group, unrounded. */
  given: number;
  /** Where orders are routed: how many it has, and the tours that it needs for them. */
  routed?: { orders: number; trucks: number };
}

export interface Review {
  settlementId: string;
  books: Books;
  revisions: Revisions;
  responses: Responses;
  source: SourceKind;
  /** What looks out of line in the reports behind it, until it is final. */
  flagged: FlaggedReport[];
  pooling: PoolingAssumed | null;
  doubted: DoubtedMember[];
  allocation: Allocation;
  impliedPriceIndex: number | null;
  /** Null where there are too many to list. */
  coalitions: Page<CoalitionRow> | null;
  /** Where orders are routed: those that the alliance's plan outsources, and how many each member would alone. */
  outsourcing: { orders: Page<OutsourcedOrder>; alone: Map<string, number> } | null;
  /** What finalising would invoice. Null once it is final. */
  invoicing: (Pick<PreparedInvoices, "form" | "obstacles"> & { documents: ComingInvoice[] }) | null;
  /** In a correction: the members that have left, and whose balance it changes. */
  leavers: string[];
  computedAt: Date;
  finalised: { at: Date; by: string; overrideReason: string | null } | null;
}

const MOST_MEMBERS_LISTED = 12;

/** The paper's Table 1: every coalition, smallest first. */
async function listCoalitions(
  tx: Tx,
  id: string,
  { members, splits, groups: routed }: Allocation,
  input: Input,
): Promise<Review["coalitions"]> {
  if (routed) {
    const sumOver = (codes: string[], amountOf: (player: number) => number): number =>
      total(members.map(({ code }, player) => (codes.includes(code) ? amountOf(player) : 0)));
    const listed = windowOf(routed, input);
    const rows = listed.rows.map(({ members: codes, cost, orders, trucks }) => ({
      ...{ members: codes, cost, routed: { orders, trucks } },
      savings: sumOver(codes, (player) => members[player].standAloneCost) - cost,
      given: sumOver(codes, (player) => splits[0].savings[player]),
    }));
    return { ...listed, rows };
  }
  if (members.length > MOST_MEMBERS_LISTED) return null;
  const { allCosts } = await tx.settlement.findUniqueOrThrow({ where: { id }, select: { allCosts: true } });
  if (!allCosts) return null;
  const costs = costsFromBytes(allCosts);
  const groups = Array.from({ length: costs.length - 1 }, (_, index) => ({
    cost: costs[index + 1],
    players: members.flatMap((_, player) => (((index + 1) >> player) & 1 ? [player] : [])),
  }));
  const firstDifference = (a: number[], b: number[]): number =>
    a.map((player, at) => player - b[at]).find(Boolean) ?? 0;
  groups.sort((a, b) => a.players.length - b.players.length || firstDifference(a.players, b.players));

  const { page, skip, take } = pageWindow(input, groups.length);
  const rows = groups.slice(skip, skip + take).map(({ cost, players }) => ({
    members: players.map((player) => members[player].code),
    cost,
    savings: players.reduce((sum, player) => sum + members[player].standAloneCost, -cost),
    given: players.reduce((sum, player) => sum + splits[0].savings[player], 0),
  }));
  return { rows, page, total: groups.length };
}

async function listOutsourcing(
  tx: Tx,
  id: string,
  inputs: SettlementInputs,
  page: unknown,
): Promise<Review["outsourcing"]> {
  const { book, stored, players } = await readTours(tx, id, inputs);
  const [together, ...alone] = outsourcedInStoredTours(book, stored, [players, ...players.map((code) => [code])]);
  return { orders: pageOf(together, page), alone: new Map(players.map((code, at) => [code, alone[at].length])) };
}

export async function getReview(actor: Actor, input: Input): Promise<Review> {
  requireRole(actor, ...OVERSEERS);
  return snapshot(async (tx) => {
    const period = await findPeriod(tx, actor, input.periodId);
    const [books] = await loadBooks(tx, actor, { id: period.id }, { revision: revisionOf(input) });
    if (!books) throw notFound("settlement");
    const where = { id: books.settlementId };
    const settlement = await tx.settlement.findUniqueOrThrow({
      where,
      omit: { allCosts: true, someCosts: true, plan: true, tours: true, aloneTours: true },
    });
    const allocation = STORED_ALLOCATION.read(settlement.allocation);
    const inputs = STORED_INPUTS.read(settlement.inputs);
    const prepared = settlement.status === "final" ? null : await prepareInvoices(tx, settlement);
    const changed = books.lines
      .filter((line) => line.previous && amountDue(line) !== 0n)
      .map(({ carrierId }) => carrierId);
    const leavers = await tx.carrier.findMany({ where: { id: { in: changed }, leftOn: { lt: toDate(today()) } } });
    return {
      invoicing: prepared && {
        form: prepared.form,
        obstacles: prepared.obstacles,
        documents: prepared.documents.map(({ carrier, type, category, rate, net, tax }) => ({
          carrierName: carrier.name,
          type,
          category,
          rate,
          net,
          tax,
        })),
      },
      leavers: leavers.map(({ name }) => name),
      settlementId: settlement.id,
      books,
      revisions: await revisionsOf(tx, actor, books),
      responses: await responsesTo(tx, books, undefined),
      source: inputs.source.kind,
      pooling: SOURCE_TRAITS[inputs.source.kind].poolsLanes ? poolingOf(inputs.tariff.maxWait, allocation) : null,
      doubted: await doubtedMembers(tx, books),
      flagged:
        settlement.status === "final"
          ? []
          : await onceInState(await stateOfBooks(tx), ["open flags", settlement.id], () =>
              openFlags(tx, period, inputs),
            ),
      allocation,
      impliedPriceIndex: impliedPriceIndex(inputs),
      coalitions: await listCoalitions(tx, settlement.id, allocation, input),
      outsourcing: books.isRouted ? await listOutsourcing(tx, settlement.id, inputs, input.outsourced) : null,
      computedAt: settlement.computedAt,
      finalised: settlement.finalisedAt && {
        at: settlement.finalisedAt,
        by: settlement.finalisedBy ?? "",
        overrideReason: settlement.overrideReason,
      },
    };
  });
}
