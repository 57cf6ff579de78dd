import { AppError } from "@/lib/base/errors";
import { toDecimal } from "@/lib/base/money";
import { UNIT_NAMES } from "@/lib/base/units";
import { toCsv, type CsvSheet } from "@/lib/files/export/csv";
import type { ExportFile } from "@/lib/files/export/formats";
import { standAloneSheet } from "@/lib/files/export/stand-alone";
import type { Tariff } from "@/lib/network/types";
import { type Actor, isOverseer, notFound } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { snapshot } from "@/lib/server/core/db";
import type { Input } from "@/lib/server/core/fields";
import { readPlan } from "@/lib/server/periods/plans/read-plan";
import type { Books } from "@/lib/settlement/books";
import { type StandAloneCost, breakDownStandAlone, doubtStandAlone } from "@/lib/settlement/stand-alone";
import { formatsFor } from "@/lib/text/format";
import { exportTours } from "../tours/export-tours";
import { type AloneTours, aloneLines, getAloneTours } from "../tours/get-alone-tours";
import { separatorOf } from "./export-books";
import { findBooks, getBooks } from "./get-books";
import { readFigures } from "./read-assumptions";

export interface StandAlonePage {
  books: Books;
  cost: StandAloneCost;
  tariff: Tariff;
  doubts: string[];
  /** Of the terminals on its lanes, by code. */
  names: Map<string, string>;
}

/** One member's stand-alone cost, lane by lane. It is open to those who may see that member's statement. */
export function getStandAlone(actor: Actor, input: Input): Promise<StandAlonePage> {
  return snapshot(async (tx) => {
    if (isOverseer(actor) && !input.carrier && !input.carrierId)
      throw new AppError("invalid", "Choose whose stand-alone cost, with ?carrier=CODE.");
    const books = await findBooks(tx, actor, input);
    const [line] = books.lines;
    const member = (await readPlan(tx, "settled", books.settlementId, line.code))?.members.at(0);
    if (!member) throw notFound("breakdown of a stand-alone cost");
    const figures = await readFigures(tx, books.settlementId);
    const cost = breakDownStandAlone(member, figures);
    const codes = cost.lanes.flatMap(({ origin, destination }) => [origin, destination]);
    const terminals = await tx.terminal.findMany({
      where: { code: { in: codes } },
      select: { code: true, name: true },
    });
    return {
      books,
      cost,
      tariff: figures.tariff,
      doubts: doubtStandAlone(line, member.explanation.alone.fill, formatsFor(await getAlliance(tx))),
      names: new Map(terminals.map(({ code, name }) => [code, name])),
    };
  });
}

function aloneSheet(tours: AloneTours, distance: string): CsvSheet {
  const rows = aloneLines(tours).map(({ what, when, km, cost }) => ({
    ...{ tour: what, leaves: when?.replace("T", " ") ?? null, [distance]: km === null ? null : { figure: String(km) } },
    cost: { figure: toDecimal(cost, tours.books.currencyDigits) },
  }));
  return { columns: ["tour", "leaves", distance, "cost"], rows };
}

export async function exportStandAlone(actor: Actor, input: Input): Promise<ExportFile> {
  if ((await getBooks(actor, input)).isRouted) return exportTours(actor, input, "costs");
  const { distance } = UNIT_NAMES[(await getAlliance()).units];
  const routed = await getAloneTours(actor, input);
  const page = routed ?? (await getStandAlone(actor, input));
  const { books } = page;
  const sheet =
    "cost" in page ? standAloneSheet(page.cost, books.currencyDigits, distance) : aloneSheet(page, distance);
  return {
    fileName: `stand-alone-cost-${books.period.startsOn}-${books.lines[0].code}.csv`,
    contentType: "text/csv; charset=utf-8",
    content: new TextEncoder().encode(toCsv(sheet, separatorOf(input))),
  };
}
