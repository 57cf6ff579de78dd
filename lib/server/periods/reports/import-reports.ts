import type { ListedOrder } from "@/lib/files/import/orders/types";
import { readCostsBorne } from "@/lib/files/read/costs-borne";
import type { InputFile } from "@/lib/files/read/input";
import { readLanes } from "@/lib/files/read/lanes";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { applyWhole } from "@/lib/server/core/change-set";
import { db } from "@/lib/server/core/db";
import { flag, invalidField, parse, type Input } from "@/lib/server/core/fields";
import { hasFile, readUpload } from "@/lib/server/core/upload";
import { write } from "@/lib/server/core/write";
import { membersOf, ownDaysOf, rangeOf } from "@/lib/server/network/carriers/membership";
import { reportedLanesOf } from "@/lib/server/network/lane-fields";
import { readWholeFile } from "@/lib/server/network/places/read-whole-file";
import { terminalCodes } from "@/lib/server/network/terminals/terminal-codes";
import { termsOn } from "@/lib/server/network/terms/terms-view";
import { countsAsZero, NO_ACTIVITY } from "@/lib/settlement/cost-report";
import { describeLeftOut } from "@/lib/settlement/report-checks";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { listOf } from "@/lib/text/format";
import { findUnfinishedPeriod, toPeriodView } from "../find-period";
import { prepareOrderFile } from "../orders/prepare-orders";
import { figuresOf, prepareReports } from "./prepare-reports";
import { columnsOfCosts } from "./read-report-file";
import { dateOptionsFor } from "./report-lanes";

async function readOrderFile(actor: Actor, input: Input): Promise<{ file: InputFile; rows: ListedOrder[] }> {
  const period = await findUnfinishedPeriod(db(), actor, input.periodId);
  return readWholeFile(actor, input, "orders", "orders", {
    carriers: new Set((await membersOf(db(), period)).map(({ code }) => code)),
    period: rangeOf(period),
    currencyDigits: (await getAlliance()).currencyDigits,
  });
}

/** The admin fills many members' reports at once, from a file of `lanes` or `orders`, one of `costs`, or both. */
export async function importReports(
  actor: Actor,
  input: Input,
): Promise<{ reports: number; lanes: number; orders: number }> {
  requireRole(actor, "admin");
  const { submit } = parse({ submit: flag() }, input);
  const laneFile = hasFile(input.lanes) ? await readUpload(actor, input, "lanes") : null;
  const costFile = hasFile(input.costs) ? await readUpload(actor, input, "costs") : null;
  const orderFile = hasFile(input.orders) ? await readOrderFile(actor, input) : null;
  if (!laneFile && !costFile && !orderFile) {
    const freight = "orders" in input ? "orders" : "lanes";
    throw invalidField(freight, `Choose a file of ${freight}, one of costs, or both.`);
  }
  const orders = orderFile?.rows ?? [];

  return write(actor, "report.uploaded", input, async (tx, log) => {
    const period = await findUnfinishedPeriod(tx, actor, input.periodId);
    const members = await membersOf(tx, period);
    const { currencyDigits, units } = await getAlliance(tx);
    const known = {
      currencyDigits,
      forTours: SOURCE_TRAITS[period.source].routesOrders,
      carriers: new Set(members.map((member) => member.code)),
      terminals: await terminalCodes(tx),
    };
    const lanes = laneFile
      ? readLanes(laneFile.file, { ...laneFile.options, ...known, ...(await dateOptionsFor(tx, period)) })
      : [];
    const costs = costFile ? readCostsBorne(costFile.file, { ...costFile.options, ...known }) : [];
    const columns = costFile ? columnsOfCosts(costFile) : {};

    const codes = new Set([...lanes, ...orders, ...costs].map((row) => row.carrier));
    const entries = [...codes].map((code) => {
      const row = costs.find(({ carrier }) => carrier === code);
      // A lanes file speaks for every carrier in the upload: one that it leaves out carried nothing.
      return {
        code,
        figures: row && figuresOf(row, units, columns),
        lanes: laneFile ? reportedLanesOf(lanes.filter(({ carrier }) => carrier === code)) : undefined,
      };
    });
    const costless = members.filter(({ code }) => entries.some((entry) => entry.code === code && !entry.figures));
    if (submit && costless.length > 0) {
      throw invalidField(
        "costs",
        `A report is submitted only with its costs, and no costs row was found for ${listOf(costless.map(({ name }) => name))}.`,
      );
    }
    // A row of nothing but zeros says that the carrier ran nothing. Half a row is more likely a mistake.
    const basis = (await termsOn(tx, period.startsOn))?.basis ?? "actual";
    const halves = entries.filter(({ figures }) => {
      const stated = figures && { ...NO_ACTIVITY, ...figures };
      return stated && countsAsZero(stated, basis) && !countsAsZero(stated, basis === "actual" ? "tariff" : "actual");
    });
    if (submit && halves.length > 0) {
      const wanted = basis === "tariff" ? "the distance run" : "the costs";
      throw invalidField(
        "costs",
        `Members are credited with ${wanted}, and the file gives none for ${listOf(halves.map(({ code }) => code))}.`,
      );
    }
    for (const member of members) {
      const own = entries.find(({ code }) => code === member.code)?.lanes ?? [];
      const remark = describeLeftOut(own, ownDaysOf(member, period));
      if (remark) actor.notify?.(`${member.name}: ${remark}`);
    }
    const edits = [
      ...(await applyWhole(await prepareOrderFile(tx, period, orders, { byAdmin: true }))),
      ...(await applyWhole(await prepareReports(tx, toPeriodView(period), entries, { submit }))),
    ];
    return log(
      { period, edits, lanes: laneFile && laneFile.file, costs: costFile && costFile.file, orders: orderFile?.file },
      { reports: entries.length, lanes: lanes.length, orders: orders.length },
    );
  });
}
