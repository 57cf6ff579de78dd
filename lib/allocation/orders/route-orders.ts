import { compareCodes } from "@/lib/base/codes";
import { checkTourPlan } from "@/lib/routing/check-plan";
import type { OrderBook, TourPlan } from "@/lib/routing/types";
import { type AllocateOptions, Calculation } from "../calculation";
import { checkCost } from "../request";
import { GroupPlanner } from "./group-planner";
import { expandStoredTours, storeTours } from "./stored-tours";

const SEARCHED = 0.95;

/** Plans all the book's orders together, on all its trucks, and prices no smaller group. */
export async function routeOrders(
  book: OrderBook,
  options: AllocateOptions & { seed?: number } = {},
): Promise<TourPlan> {
  const carriers = [...new Set([...book.orders, ...book.fleets].map(({ carrier }) => carrier))].sort(compareCodes);
  const calculation = new Calculation(options);
  const planner = new GroupPlanner(calculation, book, [carriers], options.seed ?? 1, 1);
  if (book.orders.length === 0) return { cost: 0, tours: [], outsourced: [] };
  await planner.search([planner.everyone], "alliance", ["Planning the tours", 0, SEARCHED]);
  await planner.merge(["Picking the cheapest tours", SEARCHED, 1]);

  const plan = expandStoredTours(book, storeTours(planner.ledgers, planner.planned), carriers);
  if (!plan) throw new Error("The plan was not stored");
  checkCost(plan.cost);
  const { faults } = checkTourPlan(book, plan);
  if (faults.length > 0) throw new Error(`The plan failed its own check. ${faults[0]}`);
  await calculation.reach("Done", 1);
  return plan;
}
