import type { Random } from "@/lib/game/random";
import type { Itinerary } from "../types";
import type { RoutingProblem } from "./problem";
import { Recreator } from "./recreate";
import { Ruiner } from "./ruin";
import { WorkingPlan } from "./working-plan";

/** What the phases of one search share: the plan, the means to change it, and the best plan so far. */
export class TourSearch {
  readonly plan: WorkingPlan;
  readonly ruiner: Ruiner;
  readonly recreator: Recreator;
  best: Itinerary[] = [];
  bestCost = Infinity;

  constructor(
    problem: RoutingProblem,
    readonly random: Random,
  ) {
    this.plan = new WorkingPlan(problem);
    this.ruiner = new Ruiner(this.plan, random);
    this.recreator = new Recreator(this.plan, random);
  }

  /** Notes the plan if it is the best so far. */
  note(cost: number = this.plan.cost()): void {
    if (cost >= this.bestCost) return;
    this.bestCost = cost;
    this.best = this.plan.itineraries();
  }

  /** Goes on from these tours, with every order that they leave out placed where that pays. */
  startFrom(itineraries: readonly Itinerary[]): void {
    const { plan, recreator } = this;
    plan.load(itineraries);
    const orders = plan.unplaced();
    recreator.queue(orders);
    for (const order of orders) {
      recreator.place(order, plan.problem.outsourcing[order], Infinity);
      plan.commit();
    }
    this.note();
  }
}
