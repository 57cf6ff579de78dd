import { MAX_TABLE_MEMBERS } from "@/lib/allocation/limits";
import type { CostTable } from "@/lib/allocation/types";
import { count } from "@/lib/text/format";
import { type CostOptions, CostRounding } from "./cost-rounding";
import { Faults } from "./faults";
import { COST_TABLE_LIMITS } from "./limits";
import { scanPlainCosts } from "./plain-costs";
import { cleanCell, delimitedSheet, type Sheet } from "./sheet";
import { askForSheet, chosenSheets, sheetsOf } from "./source";
import { type InputFile, Table } from "./table";

const MOST_COSTS = 2 ** MAX_TABLE_MEMBERS;
const TITLE_ROWS = 20;

function memberName(member: number): string {
  return String.fromCharCode("A".charCodeAt(0) + member);
}

/** R and MATLAB print a vector across the page, and R begins each line with a position such as [1]. */
function oneALine(text: string): string {
  const isPrinted = /^\s*\[\d+\] /.test(text);
  if (!isPrinted && text.trim().includes("\n")) return text;
  const bare = text.replace(/^\s*\[\d+\] /gm, " ").replace(/^\s*(?:c?\(|\[)|[)\]];?\s*$/g, "");
  const costs = bare.trim().split(/[;\s]/.test(bare.trim()) ? /,?[;\s]+/ : ",");
  return costs.length >= 3 ? costs.join("\n") : text;
}

/** Reads any spelling of the numbers, and describes what is wrong with them. */
function readEachLine(file: InputFile, options: CostOptions, rounding: CostRounding, faults: Faults): Float64Array {
  // A comma belongs to the number here, so only a semicolon can split a line, which is then refused.
  const split = (text: string): Sheet[] => [{ ...delimitedSheet(oneALine(text), ";", faults), plain: true }];
  const sheets = chosenSheets(sheetsOf(file, options, COST_TABLE_LIMITS, faults, split), options, faults);
  const [sheet] = sheets.length === 1 ? sheets : askForSheet("there are several sheets", sheets, options, faults);
  const headerRow = sheet.head(TITLE_ROWS).findIndex(([cell = ""]) => /^costs?$/i.test(cleanCell(cell))) + 1;
  const layout = { sheet, headerRow, headings: ["cost"], positions: new Map([["cost" as const, 0]]) };
  const costs: number[] = [];
  let emptyCoalition = false;
  new Table(layout, { cost: { type: "number" } }, options, faults, Infinity).forEach((row) => {
    if (costs.length === MOST_COSTS) {
      faults.stop({ row: row.number, cause: `a cost vector can have at most ${MAX_TABLE_MEMBERS} members` });
    }
    const cost = row.units("cost", rounding.quantity);
    const mask = costs.push(cost ?? NaN) - Number(emptyCoalition);
    if (cost !== 0 || (mask & (mask - 1)) !== 0) return;
    if (costs.length === 1) emptyCoalition = true;
    else row.fault("cost", `the stand-alone cost of ${memberName(Math.log2(mask))} must be above 0`);
  });
  faults.throwIfAny();
  return Float64Array.from(emptyCoalition ? costs : [0].concat(costs));
}

function describeLength(costs: number): string {
  if (costs === 0) return "the file holds no costs";
  const fewer = Math.floor(Math.log2(costs + 1));
  const needs = `${count(fewer, "member")} would need ${count(2 ** fewer - 1, "cost")}`;
  const more = `${fewer + 1} would need ${(2 ** (fewer + 1) - 1).toLocaleString("en")}`;
  return `the file has ${count(costs, "cost")}, but ${needs} and ${more}: one a line, in the order A, B, A+B, C`;
}

function isComplete(costs: Float64Array): boolean {
  return costs.length > 1 && Number.isInteger(Math.log2(costs.length));
}

/**
 * One cost a line in bitmask order: A, B, A+B, C and so on. Some solvers begin with a 0 for the empty coalition,
 * which cannot be mistaken for A's cost, as that must be positive.
 */
export function readCostVector(file: InputFile, options: CostOptions): CostTable {
  let rounding = new CostRounding(file.name, options);
  let costs = options.decimal === "comma" ? null : scanPlainCosts(file.bytes, MOST_COSTS, rounding);
  const faults = new Faults(file.name);
  if (costs === null) {
    rounding = new CostRounding(file.name, options);
    costs = readEachLine(file, options, rounding, faults);
  }
  if (!isComplete(costs)) faults.stop({ cause: describeLength(costs.length - 1) });
  rounding.report();
  return { members: Array.from({ length: Math.log2(costs.length) }, (_, member) => memberName(member)), costs };
}
