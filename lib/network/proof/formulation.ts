import type { ProgramColumn, ProgramRow } from "@/lib/game/linear-program";
import { playersIn } from "@/lib/game/table-game";
import { range, total, totalOver } from "@/lib/game/vectors";
import type { Link, LinkModel, Load } from "../link-model";
import { perMetre } from "../tariff";
import { countTrucks } from "../timing/count-trucks";

/** A link with too many users to list their subsets. Its trucks are a column, held up by cuts. */
export interface BusyLink {
  column: number;
  loads: Load[];
}

/** Listing the subsets of a link's users gives the tightest relaxation, but doubles in size with each user. */
const MOST_LISTED_USERS = 10;
const MOST_LISTED_SUBSETS = 30_000;

/**
 * The mixed-integer program "minimise c(S) less what the members of S pay", without its empty runs and its objective
 * for the members. Column i is 1 where member i is in S. Row t balances the trucks of terminal t. Every coalition has
 * a solution with its true number of trucks on each link, which is all that a proof needs.
 */
export class Formulation {
  readonly columns: ProgramColumn[];
  readonly rows: ProgramRow[];
  readonly busyLinks: BusyLink[] = [];
  /** The minor units that the program calls 1: an eighth of an average round trip. */
  readonly unit: number;
  /** The trucks that each column sends out of each terminal. */
  private readonly balances: Map<number, number>[];
  private readonly pairs = new Map<number, number>();
  /** Where an empty run costs no more than a loaded one, an optimum takes every saving unasked. */
  private readonly savingPays: boolean;

  constructor(
    private readonly model: LinkModel,
    mostListed: number = MOST_LISTED_USERS,
  ) {
    const { links, rates, members, terminals } = model;
    const metres = total(links.map((link) => link.metres)) / links.length;
    this.unit = (metres * perMetre(rates.loaded + rates.empty)) / 8 || 1;
    this.savingPays = rates.empty <= rates.loaded;
    this.columns = members.map(() => ({ cost: 0, lower: 0, upper: 1 }));
    this.rows = terminals.map(() => ({ indices: [], values: [], lower: 0, upper: 0 }));
    this.balances = terminals.map(() => new Map<number, number>());

    let listed = 0;
    for (const link of links.toSorted((a, b) => a.loads.length - b.loads.length)) {
      const users = link.loads.length;
      if (users > 3) listed += 2 ** users;
      if (users <= mostListed && listed <= MOST_LISTED_SUBSETS) this.addListedLink(link);
      else this.addBusyLink(link);
    }
    this.balances.forEach((balance, terminal) => {
      const entries = [...balance].filter(([, trucks]) => trucks !== 0);
      this.rows[terminal].indices = entries.map(([column]) => column);
      this.rows[terminal].values = entries.map(([, trucks]) => trucks);
    });
  }

  private addColumn(upper: number): number {
    return this.columns.push({ cost: 0, lower: 0, upper }) - 1;
  }

  /** Lets `column` put `trucks` loaded trucks on the link. */
  private send(column: number, link: Link, trucks: number): void {
    const [origin, destination] = [this.balances[link.origin], this.balances[link.destination]];
    this.columns[column].cost += (trucks * link.metres * perMetre(this.model.rates.loaded)) / this.unit;
    origin.set(column, (origin.get(column) ?? 0) + trucks);
    destination.set(column, (destination.get(column) ?? 0) - trucks);
  }

  /** Each user brings its own trucks, and one subset of the users present takes off what it saves by pooling. */
  private addListedLink(link: Link): void {
    const { loads } = link;
    const alone = loads.map((load) => countTrucks(this.model, [load]));
    loads.forEach(({ member }, user) => this.send(member, link, alone[user]));
    const subsets = range(1 << loads.length).map(playersIn);
    const saved = subsets.map(
      (users) =>
        totalOver(users, alone) -
        countTrucks(
          this.model,
          users.map((user) => loads[user]),
        ),
    );
    if (saved[saved.length - 1] === 0) return;
    if (loads.length === 2 && this.savingPays) return this.send(this.pairColumn(loads), link, -saved[3]);

    const lower = this.savingPays ? -Infinity : 0;
    const present = loads.map(({ member }): ProgramRow => ({ indices: [member], values: [-1], lower, upper: 0 }));
    const onlyOne: ProgramRow = { indices: [], values: [], lower: -Infinity, upper: 1 };
    for (let subset = 1; subset < subsets.length; subset++) {
      const users = subsets[subset];
      // A subset that saves as much without one of its users can leave the saving to that smaller one.
      if (this.savingPays && users.some((user) => saved[subset ^ (1 << user)] === saved[subset])) continue;
      const column = this.addColumn(1);
      this.send(column, link, -saved[subset]);
      for (const row of [onlyOne, ...users.map((user) => present[user])]) {
        row.indices.push(column);
        row.values.push(1);
      }
    }
    this.rows.push(...present, onlyOne);
  }

  /** 1 only if both members are in. All links that these two alone share use the same column. */
  private pairColumn([first, second]: readonly Load[]): number {
    const key = first.member * this.model.members.length + second.member;
    let column = this.pairs.get(key);
    if (column === undefined) {
      this.pairs.set(key, (column = this.addColumn(1)));
      for (const { member } of [first, second]) {
        this.rows.push({ indices: [column, member], values: [1, -1], lower: -Infinity, upper: 0 });
      }
    }
    return column;
  }

  private addBusyLink(link: Link): void {
    const { loads } = link;
    const column = this.addColumn(countTrucks(this.model, loads));
    this.send(column, link, 1);
    this.busyLinks.push({ column, loads });
    this.rows.push({
      indices: [column, ...loads.map((load) => load.member)],
      values: [1, ...loads.map((load) => -load.pallets / this.model.capacity)],
      lower: 0,
      upper: Infinity,
    });
  }
}
