import type { Highs } from "highs";
import { range } from "@/lib/game/vectors";
import { addLoad, type Link, type LinkModel } from "../link-model";
import { type Branch, everyCoalition } from "../proof/branch-and-bound";
import { decideByPenalty, splitOn } from "../proof/branching";
import { Formulation } from "../proof/formulation";
import { Relaxation } from "../proof/relaxation";
import { UNDECIDED } from "../proof/relaxed";
import { perMetre } from "../tariff";
import { freightOn, type RoutingModel } from "./routing-model";

/** Links at a point have many riders, and listing the subsets of more would make every step slow. */
const MOST_LISTED_RIDERS = 7;
/** Costs are rounded to whole minor units. */
const ROUNDING = 0.5;

/**
 * The proof's program, with a column for each route of a lane that has a choice. Those columns follow the members', and
 * ride on the links as members do. A lane takes one route if its member is in, and a point needs one of its hosts.
 */
function routedProgram(routed: RoutingModel): { model: LinkModel; program: Formulation } {
  let width = routed.members.length;
  const columns = routed.lanes.map(({ member, routes }) => routes.map(() => (routes.length > 1 ? width++ : member)));
  const links = routed.links.map((link): Link => ({ ...link, loads: [] }));
  routed.lanes.forEach((lane, at) =>
    lane.routes.forEach((route, option) =>
      route.links.forEach((link, leg) => {
        const { trips, pallets, profile } = freightOn(lane, option, leg);
        addLoad(links[link], { member: columns[at][option], trips, pallets, profile });
      }),
    ),
  );
  const model = { ...routed, links, members: range(width).map(String) };
  const program = new Formulation(model, MOST_LISTED_RIDERS);
  routed.lanes.forEach(({ member, pallets, routes }, at) => {
    if (routes.length === 1) return;
    program.rows.push({ indices: [member, ...columns[at]], values: [-1, ...routes.map(() => 1)], lower: 0, upper: 0 });
    routes.forEach(({ hosts, via }, option) => {
      const column = columns[at][option];
      if (via !== null) program.columns[column].cost += (10 * pallets * perMetre(routed.rates.handling)) / program.unit;
      if (hosts.includes(member)) return;
      program.rows.push({
        indices: [column, ...hosts],
        values: [-1, ...hosts.map(() => 1)],
        lower: 0,
        upper: Infinity,
      });
    });
  });
  return { model, program };
}

/**
 * A limit on what any coalition is short of, however well it routes its freight. Each step splits the branch with the
 * worst bound, so it can be stopped at any time. It never reaches 0, since the routes themselves stay fractional.
 */
export class ShortfallBound {
  private readonly relaxation: Relaxation;
  private readonly open: (Branch & { presence: Float64Array })[] = [];

  /** `pays` is c_i - y_i, and `weights` tell who matters most. */
  constructor(
    highs: Highs,
    routed: RoutingModel,
    pays: readonly number[],
    private readonly weights: readonly number[],
    deadline: number,
  ) {
    const { model, program } = routedProgram(routed);
    this.relaxation = new Relaxation(highs, model, pays, deadline, program);
    this.add(everyCoalition(pays.length));
  }

  /** In minor units. */
  get value(): number {
    return Math.max(0, this.open.at(-1)?.bound ?? 0);
  }

  get effort(): number {
    return this.relaxation.effort;
  }

  dispose(): void {
    this.relaxation.dispose();
  }

  /** False once no split can lower the bound. */
  tighten(): boolean {
    const worst = this.open.at(-1);
    if (!worst?.decisions.includes(UNDECIDED)) return false;
    this.open.pop();
    for (const decisions of splitOn(worst.decisions, worst.presence, this.weights))
      this.add({ decisions, bound: worst.bound });
    return true;
  }

  private add(branch: Branch): void {
    const relaxed = this.relaxation.solve(branch.decisions, -ROUNDING);
    const bound = Math.min(branch.bound, relaxed.bound + ROUNDING);
    if (bound <= 0) return;
    const decisions = decideByPenalty(branch.decisions, relaxed, -ROUNDING);
    this.open.push({ decisions, bound, presence: relaxed.presence.slice() });
    this.open.sort((a, b) => a.bound - b.bound);
  }
}
