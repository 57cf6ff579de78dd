import { range, total } from "@/lib/game/vectors";
import { checkedRounds } from "@/lib/routing/check-book";
import { DAY_MINUTES, minuteOf } from "@/lib/routing/clock";
import { Expander } from "@/lib/routing/expand";
import type { GroupJob } from "@/lib/routing/plan-groups";
import { priceHaulage, totalHaulage } from "@/lib/routing/pricing";
import type { OrderBook } from "@/lib/routing/types";
import type { Calculation } from "../calculation";
import type { ProgressSpan } from "../exchange/router";
import { effortOf, type Purpose, TRIALS } from "./effort";
import { bitsOf, MERGED, RoundLedger } from "./round-ledger";
import type { TourUnit } from "./types";

/** Jobs that go into one unit: they share a round and a page. */
interface Bundle {
  ledger: RoundLedger;
  page: number;
  groups: number[];
  jobs: GroupJob[];
}

/** A unit carries its round and pool, so it should hold a second or two of work. */
const UNIT_STEPS = 1.5e8;
/** Setting up a job and picking its tours take about this many steps for each order. */
const STEPS_AN_ORDER = 5e4;
/** No more units than this are in memory, or in the database, at a time. */
const MOST_UNITS = 64;

function stepsOf({ ledger, groups, jobs }: Bundle): number {
  return total(jobs.map(({ effort }, at) => effort.steps + STEPS_AN_ORDER * ledger.ordersOf(groups[at])));
}

/** Plans the tours of groups in every round, in units of work. A group is a mask of `parties`. */
export class GroupPlanner {
  readonly ledgers: RoundLedger[];
  readonly expander: Expander;
  readonly everyone: number;
  /** In the order in which they were first planned. */
  readonly planned = new Set<number>();
  private searches = 0;

  /** `expectedGroups` only shares out the effort. */
  constructor(
    private readonly calculation: Calculation,
    private readonly book: OrderBook,
    parties: readonly string[][],
    private readonly seed: number,
    private readonly expectedGroups: number,
  ) {
    const rounds = checkedRounds(book);
    this.expander = new Expander(book);
    this.ledgers = rounds.map((round) => new RoundLedger(book, round, parties, this.expander));
    this.everyone = 2 ** parties.length - 1;
  }

  /** Over all rounds, in whole minor units. */
  cost(page: number, group: number): number {
    return priceHaulage(totalHaulage(this.ledgers.map((ledger) => ledger.entry(page, group).haulage)), this.book);
  }

  /** Searches in each trial, the smaller groups first, so that a larger one can start from its parts. */
  async search(groups: readonly number[], purpose: Exclude<Purpose, "merge">, span: ProgressSpan): Promise<void> {
    this.searches++;
    for (const group of groups) this.planned.add(group);
    await this.bySize(groups, range(TRIALS), purpose, span);
  }

  /** Gives each group the cheapest tours that HiGHS finds in the pools of all trials. None then costs more than two parts. */
  async merge(span: ProgressSpan): Promise<void> {
    await this.bySize([...this.planned], [MERGED], "merge", span);
  }

  private async bySize(
    groups: readonly number[],
    pages: number[],
    purpose: Purpose,
    span: ProgressSpan,
  ): Promise<void> {
    const { calculation } = this;
    const [stage, from, to] = span;
    // Groups that differ only by members who sit a round out are one group there.
    const due = this.ledgers.flatMap((ledger) =>
      [...new Set(groups.map((group) => ledger.partOf(group)))]
        .filter((group) => ledger.ordersOf(group) > 0 && !(purpose === "between" && ledger.find(0, group)))
        .map((group) => ({ ledger, group, size: bitsOf(group).length })),
    );
    let done = 0;
    await calculation.reach(stage, from);
    for (const size of [...new Set(due.map((job) => job.size))].sort((a, b) => a - b)) {
      const bundles = this.ledgers.flatMap((ledger) => {
        const own = due.flatMap((job) => (job.ledger === ledger && job.size === size ? job.group : []));
        return pages.flatMap((page) => this.bundle(ledger, page, own, purpose));
      });
      // Every job of one size sees the same pool, however the jobs are cut into units and batches.
      const entries: (() => void)[] = [];
      for (let first = 0; first < bundles.length; first += MOST_UNITS) {
        const batch = bundles.slice(first, first + MOST_UNITS);
        const jobs = total(batch.map((bundle) => bundle.jobs.length));
        const progress = (share: number): number =>
          from + ((to - from) * (done + share * jobs)) / (due.length * pages.length);
        const results = await calculation.work(
          batch.map((bundle) => this.unit(bundle)),
          (share) => calculation.report(stage, progress(share)),
        );
        done += jobs;
        batch.forEach(({ ledger, page, groups }, at) =>
          entries.push(() => groups.forEach((group, job) => ledger.enter(page, group, results[at].found[job]))),
        );
      }
      for (const enter of entries) enter();
    }
  }

  private bundle(ledger: RoundLedger, page: number, groups: readonly number[], purpose: Purpose): Bundle[] {
    const { day, orders } = ledger.round;
    const bundles: Bundle[] = [];
    for (const group of groups) {
      let last = bundles.at(-1);
      if (!last || stepsOf(last) >= UNIT_STEPS) bundles.push((last = { ledger, page, groups: [], jobs: [] }));
      last.groups.push(group);
      last.jobs.push({
        carriers: ledger.carriersOf(group),
        starts: [...ledger.ownPlans(page, group), ...ledger.hints(page, group)],
        ...effortOf(
          purpose,
          { group: ledger.ordersOf(group), round: orders.length },
          this.expectedGroups,
          this.book.round,
        ),
        stream: [this.seed, page, minuteOf(`${day}T00:00`) / DAY_MINUTES, group, this.searches],
      });
    }
    return bundles;
  }

  private unit({ ledger, page, jobs }: Bundle): TourUnit {
    const pool = jobs.some(({ effort }) => effort.pick) ? ledger.pool(page) : new Uint16Array(0);
    return { kind: "tours", terms: ledger.terms, round: ledger.round, pool, jobs };
  }
}
