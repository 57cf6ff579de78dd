import type { Random } from "@/lib/game/random";
import { total } from "@/lib/game/vectors";
import { perMetre } from "../tariff";
import type { FleetState } from "./fleet-state";

// These numbers decide cents: changing one calls for a new RULE_VERSION.

/** In trucks. A short search starts cooler, since it has no time to rebuild the routes that it is given. */
const startingHeat = (sweeps: number): number => Math.min(1, 0.2 + sweeps / 125);
const FINAL_HEAT = 0.1;
/** The chance that one lane's move draws another's after it. */
const FOLLOW = 0.8;

/** Changes one lane's route at a time, until no such change saves anything. */
export function descend(state: FleetState): void {
  let cost = state.costBelow();
  for (let improved = true; improved;) {
    improved = false;
    for (const { lane, routes } of state.choices) {
      for (const route of routes) {
        const before = state.routing[lane];
        if (route === before) continue;
        state.move(lane, route);
        const next = state.costBelow(cost);
        if (next < cost) [cost, improved] = [next, true];
        else state.move(lane, before);
      }
    }
  }
}

/** What one truck costs on the average lane that has a choice: the size of the bumps that the search must get over. */
function truckCost({ model, choices }: FleetState): number {
  const metres = total(choices.map(({ lane }) => model.links[model.lanes[lane].routes[0].links[0]].metres));
  return (metres / choices.length) * perMetre(model.rates.loaded);
}

function otherRoute({ openRoutes, routing }: FleetState, lane: number, random: Random): number {
  const open = openRoutes[lane];
  const drawn = open[random.below(open.length - 1)];
  return drawn === routing[lane] ? open[open.length - 1] : drawn;
}

/** Moves a random lane, and now and then others after it. `undo` gets each lane moved and the route that it left. */
function shake(state: FleetState, random: Random, undo: number[]): void {
  const { model, routing, choices, riders } = state;
  let { lane } = choices[random.below(choices.length)];
  let route = otherRoute(state, lane, random);
  for (;;) {
    const left = routing[lane];
    undo.push(lane, left);
    state.move(lane, route);
    if (random.next() >= FOLLOW) return;
    // A new link pays only if others join it, and an old one is saved only if the others leave it too.
    const joining = random.next() < 0.5;
    const { links } = model.lanes[lane].routes[joining ? route : left];
    const others = riders[links[random.below(links.length)]];
    const other = others[random.below(others.length)];
    if ((routing[other.lane] === other.route) === joining) return;
    lane = other.lane;
    route = joining ? other.route : otherRoute(state, lane, random);
  }
}

/** Simulated annealing, with `sweeps` tries for each detour open. It ends no worse than the best routes it has seen. */
export function anneal(state: FleetState, sweeps: number, random: Random): void {
  const tries = sweeps * state.detours;
  const best = state.routing.slice();
  let cost = state.costBelow();
  let least = cost;
  let heat = startingHeat(sweeps) * truckCost(state);
  const cooling = (FINAL_HEAT / startingHeat(sweeps)) ** (1 / tries);
  const undo: number[] = [];
  for (let attempt = 0; attempt < tries; attempt++, heat *= cooling) {
    shake(state, random, undo);
    const next = state.costBelow(cost - heat * Math.log(1 - random.next()));
    if (next < Infinity) cost = next;
    else for (let at = undo.length - 2; at >= 0; at -= 2) state.move(undo[at], undo[at + 1]);
    undo.length = 0;
    if (cost < least) {
      least = cost;
      best.set(state.routing);
    }
  }
  descend(state);
  if (state.costBelow(least) === Infinity) state.adopt(best);
  descend(state);
}
