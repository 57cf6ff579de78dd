import type { Allocation } from "@/lib/allocation/types";
import { compareCodes } from "@/lib/base/codes";
import { sum, type Money } from "@/lib/base/money";
import { COST_BORNE } from "./at-tariff";
import { computeBalances, type BalanceLine } from "./balances";
import type { SettlementInputs } from "./inputs";
import { clearBalances, clearThroughAccount, type Transfer } from "./payments";

export interface SettledLine extends BalanceLine {
  revenue: Money | null;
  adjustment: Money;
  estimated: boolean;
}

export interface DrawnUp {
  totals: { standAloneCost: Money; costBorne: Money; plannedSavings: Money; realisedSavings: Money };
  lines: SettledLine[];
  payments: Transfer[];
}

/** The parts of the inputs and of the allocation that the money depends on. */
export type Figures = Omit<SettlementInputs, "source">;
export type Splits = Pick<Allocation, "ruleVersion" | "members" | "splits" | "totalSavings" | "routedAlone">;

/** A settlement's money, from its inputs and its split. A correction has no payments: it yields adjustments. */
export function drawUp(inputs: Figures, allocation: Splits): DrawnUp {
  const members = new Map(inputs.members.map((member) => [member.code, member]));
  const codes = [...new Set([...members.keys(), ...inputs.adjustments.map(({ code }) => code), ...inputs.dropped])];
  const positions = codes.sort(compareCodes).map((code) => {
    const member = members.get(code);
    const player = allocation.members.findIndex((one) => one.code === code);
    const routed = allocation.routedAlone?.find((one) => one.code === code);
    return {
      code,
      standAloneCost: player < 0 ? 0n : BigInt(routed?.cost ?? allocation.members[player].standAloneCost),
      plannedShare: player < 0 ? 0 : allocation.splits[0].savings[player],
      costBorne: member ? COST_BORNE[inputs.basis](member, inputs) : 0n,
    };
  });

  const plannedSavings = BigInt(allocation.totalSavings);
  const lines = computeBalances(positions, plannedSavings, allocation.routedAlone !== undefined).map((line) => {
    const revenue = members.get(line.code)?.revenue ?? null;
    return {
      ...line,
      revenue: revenue === null ? null : BigInt(revenue),
      adjustment: sum(inputs.adjustments.filter(({ code }) => code === line.code).map(({ amount }) => BigInt(amount))),
      estimated: members.get(line.code)?.estimated ?? false,
    };
  });
  const total = (key: "standAloneCost" | "costBorne" | "share"): Money => sum(lines.map((line) => line[key]));
  const clear = inputs.paymentRoute === "direct" ? clearBalances : clearThroughAccount;
  return {
    totals: {
      standAloneCost: total("standAloneCost"),
      costBorne: total("costBorne"),
      plannedSavings,
      realisedSavings: total("share"),
    },
    lines,
    payments:
      inputs.revision > 1
        ? []
        : clear(lines.map(({ code, balance, adjustment }) => ({ code, balance: balance + adjustment }))),
  };
}
