import { toDay } from "@/lib/base/dates";
import { canonicalJson, sha256 } from "@/lib/base/digest";
import type { Period } from "@/lib/server/generated/client";
import type { Tx } from "../db";
import type { Input } from "../fields";

export interface Subject {
  /** The period's first and last day. */
  period: string | null;
  /** The carrier's code. */
  carrier: string | null;
  details: Input;
}

/** Secrets, and what serves only to make a request: ids are logged as what they name. */
const LEFT_OUT = /^(password|token|current|reveal|requestKey|version|seen|seal|remittance|\w+Id|\$.*)$/;
const LONGEST_VALUE = 2_000;
const MOST_FIELDS = 600;

async function describeValue(value: unknown): Promise<unknown> {
  if (value instanceof File)
    return value.size === 0 ? "" : `${value.name} (SHA-256 ${sha256(new Uint8Array(await value.arrayBuffer()))})`;
  const text = canonicalJson(value ?? "");
  if (text.length <= LONGEST_VALUE) return value ?? "";
  return `${Array.isArray(value) ? `${value.length} rows` : "long text"} (SHA-256 ${sha256(text)})`;
}

/** Turns a use case's input into what the audit log keeps of it. */
export async function describeInput(tx: Tx, input: Input): Promise<Subject> {
  const idOf = (key: string): { id: string } => ({
    id: /^[\w-]+$/.test(String(input[key] ?? "")) ? String(input[key]) : "",
  });
  const lookUp = async <T>(key: string, find: (where: { id: string }) => Promise<T | null>): Promise<T | null> =>
    input[key] ? find(idOf(key)) : null;

  const dispute = await lookUp("disputeId", (where) =>
    tx.dispute.findUnique({ where, include: { period: true, carrier: true } }),
  );
  const contract = await lookUp("contractId", (where) =>
    tx.contractLane.findUnique({ where, include: { carrier: true } }),
  );
  const user = await lookUp("userId", (where) => tx.user.findUnique({ where, include: { carrier: true } }));
  const terms = await lookUp("termsId", (where) => tx.terms.findUnique({ where }));
  const scenario = await lookUp("scenarioId", (where) => tx.scenario.findUnique({ where, select: { name: true } }));
  const carrier =
    dispute?.carrier ??
    contract?.carrier ??
    user?.carrier ??
    (await lookUp("carrierId", (where) => tx.carrier.findUnique({ where })));
  const period: Period | null =
    dispute?.period ??
    (await lookUp("periodId", (where) => tx.period.findUnique({ where }))) ??
    (await lookUp("settlementId", (some) => tx.period.findFirst({ where: { settlements: { some } } }))) ??
    (await lookUp("paymentId", (some) =>
      tx.period.findFirst({ where: { settlements: { some: { payments: { some } } } } }),
    )) ??
    (await lookUp("runId", (some) => tx.period.findFirst({ where: { runs: { some } } })));

  const named = {
    user: user?.email,
    scenario: scenario?.name,
    termsFrom: terms && toDay(terms.validFrom),
    laneBefore:
      contract &&
      `${contract.origin} to ${contract.destination}, ${contract.trips} trips, from ${toDay(contract.validFrom)}`,
  };
  const details: Input = {};
  for (const [key, value] of Object.entries({ ...input, ...named }).slice(-MOST_FIELDS)) {
    const described = LEFT_OUT.test(key) ? "" : await describeValue(value);
    if (described !== "") details[key.slice(0, 60)] = described;
  }
  return {
    period: period && `${toDay(period.startsOn)} to ${toDay(period.endsOn)}`,
    carrier: carrier?.code ?? null,
    details,
  };
}
