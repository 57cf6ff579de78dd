import { z } from "zod";
import { differs } from "@/lib/base/digest";
import { AppError } from "@/lib/base/errors";
import { MAX_MONEY } from "@/lib/base/money";
import type { Activity } from "@/lib/network/tariff";
import { requireRole, type Actor } from "@/lib/server/core/access";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import {
  flag,
  invalid,
  invalidField,
  money,
  number,
  optional,
  parse,
  text,
  type Input,
  decimal,
} from "@/lib/server/core/fields";
import { ADMINS, announce } from "@/lib/server/core/notifications/announce";
import { write } from "@/lib/server/core/write";
import { rangeOf, ownDaysOf } from "@/lib/server/network/carriers/membership";
import { endsByName } from "@/lib/server/network/terminals/named-ends";
import { linkProblems, terminalCodes } from "@/lib/server/network/terminals/terminal-codes";
import { termsOn, poolsByDay } from "@/lib/server/network/terms/terms-view";
import {
  ACTIVITY_NAMES,
  byCategory,
  CATEGORY_NAMES,
  countsAsZero,
  type TourActivity,
  TOUR_ACTIVITY_NAMES,
  pricedFigures,
  costAtOwnRate,
} from "@/lib/settlement/cost-report";
import { SOURCE_TRAITS } from "@/lib/settlement/sources/kinds";
import { reportPath } from "@/lib/web/paths";
import { requireNotFinal } from "../find-period";
import { settlesOnRecord, FILLED_BY_RECORD } from "../record/record-lock";
import { findReport, isEditable, requireVersion, type Revised } from "./find-report";
import { laneEdits } from "./lane-edits";
import { costsToStore } from "./report-currency";
import { replaceLanes, lanesIn } from "./report-lanes";
import { typedLaneSchema, dayProblems, lanesToSave } from "./typed-lanes";

function activityField(key: keyof (Activity & TourActivity)): z.ZodType<number> {
  return optional(
    number({ ...ACTIVITY_NAMES, ...TOUR_ACTIVITY_NAMES }[key], { digits: 0, max: 1_000_000_000 }),
  ).transform((value) => value ?? 0);
}

/** Saves a report whole, as a draft or with `submit` for approval. Staff draft; managers and the admin submit. */
export async function saveReport(actor: Actor, input: Input): Promise<Revised> {
  requireRole(actor, "admin", "manager", "staff");
  const { submit, ranNothing } = parse({ submit: flag(), ranNothing: flag() }, input);
  if (submit) requireRole(actor, "admin", "manager");

  return write(actor, submit ? "report.submitted" : "report.saved", input, async (tx, log) => {
    const slot = await findReport(tx, actor, input);
    // A report that an estimate stood in for is still wanted after the period is final.
    const { id: periodId, startsOn } = slot.isEstimated ? slot.period : requireNotFinal(slot.period);
    if (await settlesOnRecord(tx, slot.period)) throw new AppError("conflict", FILLED_BY_RECORD);
    if (!isEditable(slot.report)) {
      throw new AppError("conflict", `This report is ${slot.report?.status}. The admin can return it for changes.`);
    }
    requireVersion(slot, input.version);

    const { currencyDigits } = await getAlliance(tx);
    const { lanes: typed, ...figures } = parse(
      {
        ...byCategory((category) =>
          optional(money(CATEGORY_NAMES[category], currencyDigits)).transform((cost) => cost ?? 0n),
        ),
        loadedKm: activityField("loadedKm"),
        emptyKm: activityField("emptyKm"),
        palletsCrossDocked: activityField("palletsCrossDocked"),
        tours: activityField("tours"),
        outsourcedOrders: activityField("outsourcedOrders"),
        outsourcedKm: activityField("outsourcedKm"),
        ownRate: optional(decimal("Your own rate", { digits: 4, min: 0.0001, max: 1_000_000 })),
        note: optional(text("The note", 2000)).transform((note) => note ?? ""),
        lanes: z.array(typedLaneSchema(currencyDigits), "The list of lanes is missing."),
      },
      {
        ...input,
        lanes: Array.isArray(input.lanes) ? input.lanes.map(await endsByName(tx, actor.carrierId)) : input.lanes,
      },
    );
    if (figures.ownRate !== null) figures.ownRateCost = costAtOwnRate(figures.ownRate, figures, currencyDigits);
    if (figures.ownRateCost > MAX_MONEY)
      throw invalidField("ownRate", "This rate times the distance is too large. Check the decimal mark.");
    const known = await terminalCodes(tx, actor.carrierId);
    const problems = typed.flatMap((lane, index) =>
      [...linkProblems(lane, known), ...dayProblems(lane, rangeOf(slot.period))].map((problem) => ({
        ...problem,
        row: index + 1,
      })),
    );
    if (problems.length > 0) throw invalid(problems);

    const { routesOrders } = SOURCE_TRAITS[slot.period.source];
    if (routesOrders && typed.length > 0)
      throw invalidField("lanes", "This period is settled on orders, so its reports take no lanes.");
    const basis = (await termsOn(tx, startsOn))?.basis ?? "actual";
    if (submit && routesOrders && basis === "tariff" && figures.tours === 0 && figures.loadedKm + figures.emptyKm > 0)
      throw invalidField("tours", "Enter how many tours you ran. Each is credited at the tour rate.");
    if (submit && countsAsZero(pricedFigures(figures, routesOrders), basis) && !ranNothing) {
      const wanted = basis === "tariff" ? "the distance you ran" : "your costs";
      throw invalidField(
        "ranNothing",
        `Enter ${wanted}, or tick the box to confirm that you ran nothing for the alliance.`,
      );
    }

    const shown = await lanesIn(tx, slot);
    const isPartMember = differs(ownDaysOf(slot.carrier, slot.period), rangeOf(slot.period));
    // Lanes from before the source was changed are kept, in case it is changed back.
    const lanes = routesOrders
      ? slot.report
        ? shown
        : []
      : lanesToSave(typed, shown, isPartMember || (await poolsByDay(tx, startsOn)));
    const key = { periodId, carrierId: slot.carrier.id };
    const data = {
      ...figures,
      ...(await costsToStore(tx, slot, figures)),
      status: submit ? ("submitted" as const) : slot.report?.status,
    };
    const after = await tx.report.upsert({
      where: { periodId_carrierId: key },
      create: { ...key, ...data },
      update: { ...data, version: { increment: 1 } },
    });
    const { id, status, version } = after;
    await replaceLanes(tx, after, lanes);
    if (submit && actor.role !== "admin") {
      await announce(tx, ADMINS, slot.period, {
        key: `submitted ${id} ${version}`,
        title: (when) => `${slot.carrier.name} submitted its report for ${when}`,
        path: reportPath(periodId, slot.carrier.id),
      });
    }
    const { period, carrier, report: before } = slot;
    const edits = laneEdits(carrier.code, period, before ? shown : [], lanes);
    return log(
      { period, carriers: [carrier.code], before, after, edits, version, ranNothing: ranNothing || null },
      { status, version },
    );
  });
}
