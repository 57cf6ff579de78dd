import { MAX_TABLE_MEMBERS } from "@/lib/allocation/limits";
import type { CostTable } from "@/lib/allocation/types";
import { compareCodes } from "@/lib/base/codes";
import { type CostOptions, CostRounding } from "./cost-rounding";
import { type Faults, quote } from "./faults";
import type { Columns } from "./headings";
import { COST_TABLE_LIMITS } from "./limits";
import { isTotalLabel, unknownCarrier } from "./references";
import type { Row } from "./row";
import { type InputFile, openTable } from "./table";

type Name = "coalition" | "cost";

const COLUMNS: Columns<Name> = {
  coalition: { type: "text", required: true, aliases: ["members", "group"] },
  cost: { type: "number", required: true, aliases: ["costs", "total cost", "coalition cost"] },
};

/** The coalitions read so far. Members take their bits in order of appearance, so the arrays double with each. */
class Coalitions {
  private readonly bits = new Map<string, number>();
  private readonly firstRows = new Map<string, number>();
  private costs = new Float64Array(1);
  /** The row of each coalition, or 0 while it has none. */
  private rows = new Int32Array(1);
  /** The members seen in a coalition with others. */
  private joined = 0;

  constructor(
    private readonly carriers: ReadonlySet<string> | undefined,
    private readonly faults: Faults,
  ) {}

  maskOf(row: Row<Name>): number | null {
    const text = row.text("coalition");
    if (text === "") return row.fault("coalition", "the coalition is missing");
    let mask = 0;
    for (const part of text.split("+")) {
      const bit = this.bits.get(part) ?? this.admit(row, part.trim());
      if (bit === null) return null;
      if (mask & bit) return row.fault("coalition", `${quote(text)} names ${quote(part.trim())} twice`);
      mask |= bit;
    }
    if (this.rows[mask] === 0) return mask;
    return row.fault("coalition", `the coalition ${quote(text)} is already in row ${this.rows[mask]}`);
  }

  set(mask: number, row: number, cost: number): void {
    this.rows[mask] = row;
    this.costs[mask] = cost;
    if (mask & (mask - 1)) this.joined |= mask;
  }

  /** Puts the members in code order, and reports the coalitions that have no row. */
  toTable(): CostTable {
    const members = [...this.bits.keys()].sort(compareCodes);
    const masks = new Int32Array(this.rows.length);
    members.forEach((code, member) => {
      const bit = this.bits.get(code) ?? 0;
      for (let mask = 0; mask < 1 << member; mask++) masks[mask | (1 << member)] = masks[mask] | bit;
    });

    const isJoined = (code: string): boolean => members.filter((other) => code.includes(other)).length > 2;
    if (this.joined === 0 && members.some(isJoined))
      this.faults.stop({
        column: "coalition",
        cause: "no row joins codes with +. Write a coalition of A and B as A+B.",
      });

    // A misspelt code or a total row makes half of all coalitions go missing. Naming the code is of more use than listing them.
    let strangers = 0;
    for (const [code, bit] of this.bits) {
      const priced = this.rows[bit] !== 0;
      if (priced && (this.joined & bit || this.joined === 0 || !isTotalLabel(code))) continue;
      strangers |= bit;
      const cause = priced
        ? `${quote(code)} is in no coalition with the others. Remove the row, or name its members joined by +.`
        : `${quote(code)} is named here, but the row with its stand-alone cost is missing`;
      this.faults.add({ row: this.firstRows.get(code), column: "coalition", cause });
    }

    const costs = new Float64Array(masks.length);
    for (let mask = 1; mask < masks.length; mask++) {
      costs[mask] = this.costs[masks[mask]];
      if (this.rows[masks[mask]] !== 0 || masks[mask] & strangers) continue;
      if (this.faults.full) {
        this.faults.addUnlisted(1);
      } else {
        const name = members.filter((_, member) => mask & (1 << member)).join("+");
        this.faults.add({ column: "coalition", cause: `the coalition ${name} is missing` });
      }
    }
    return { members, costs };
  }

  private admit(row: Row<Name>, code: string): number | null {
    const known = this.bits.get(code);
    if (known !== undefined) return known;
    if (row.carrierCode("coalition", code) === null) return null;
    if (this.carriers && !this.carriers.has(code)) return row.fault("coalition", unknownCarrier(code));
    if (this.bits.size === MAX_TABLE_MEMBERS) {
      const limit = `a cost table can have at most ${MAX_TABLE_MEMBERS} members, and ${quote(code)} is one too many`;
      const cause = `${limit}. Check that codes are joined by +, or take the costs from lanes.`;
      this.faults.stop({ row: row.number, column: "coalition", cause });
    }

    const bit = this.rows.length;
    const [costs, rows] = [this.costs, this.rows];
    (this.costs = new Float64Array(2 * bit)).set(costs);
    (this.rows = new Int32Array(2 * bit)).set(rows);
    this.bits.set(code, bit);
    this.firstRows.set(code, row.number);
    return bit;
  }
}

export function readCoalitionCosts(
  file: InputFile,
  options: CostOptions & { carriers?: ReadonlySet<string> },
): CostTable {
  const table = openTable(file, COLUMNS, options, { limits: COST_TABLE_LIMITS });
  const coalitions = new Coalitions(options.carriers, table.faults);
  const rounding = new CostRounding(file.name, options);
  const rows = table.forEach((row) => {
    const mask = coalitions.maskOf(row);
    const cost = row.units("cost", rounding.quantity);
    if (mask === null) return;
    if (cost === 0 && (mask & (mask - 1)) === 0) row.fault("cost", "a member's stand-alone cost must be above 0");
    coalitions.set(mask, row.number, cost ?? 0);
  });
  if (rows === 0) table.refuseEmpty();
  const result = coalitions.toTable();
  table.faults.throwIfAny();
  rounding.report();
  return result;
}
