import { toDate, toDateOrNull, toDay, type Day } from "@/lib/base/dates";
import type { Problem } from "@/lib/base/errors";
import { writeWeekdays } from "@/lib/base/weekdays";
import type { ContractLaneRow } from "@/lib/files/read/lanes";
import { getAlliance } from "@/lib/server/core/alliance/get-alliance";
import { changeOf, type ChangeSet } from "@/lib/server/core/change-set";
import type { Tx } from "@/lib/server/core/db";
import { formatsFor } from "@/lib/text/format";
import { describeLane, laneFigures, type ReadLane } from "../lane-fields";
import { makeKnown } from "../terminals/visibility";
import { contractKey, validityFault, type Contract } from "./overlap";

const identity = (contract: Omit<Contract, "weekdays">): string => contractKey(contract) + contract.validFrom.getTime();

/** Adds the rows. One with the link, reference and first day of a stored contract replaces it. A row without a first day starts on `day`. */
export async function prepareContracts(
  tx: Tx,
  rows: (Omit<ContractLaneRow, "revenue"> & ReadLane)[],
  day: Day,
): Promise<ChangeSet> {
  const carriers = await tx.carrier.findMany({
    where: { code: { in: [...new Set(rows.map(({ carrier }) => carrier))] } },
  });
  const ids = new Map(carriers.map(({ code, id }) => [code, id]));
  const read = rows.map((row) => ({
    ...laneFigures(row),
    carrierId: ids.get(row.carrier) ?? "",
    reference: row.reference,
    validFrom: toDate(row.validFrom ?? day),
    validTo: toDateOrNull(row.validTo),
  }));
  const stored = await tx.contractLane.findMany({ where: { carrierId: { in: [...ids.values()] } } });
  const named = new Set(read.map(identity));
  const replaced = new Map(
    stored.filter((contract) => named.has(identity(contract))).map((contract) => [identity(contract), contract]),
  );

  // A file without the column leaves the weekdays as they are.
  const incoming = read.map((contract, index) => ({
    ...contract,
    weekdays: rows[index].weekdays ?? replaced.get(identity(contract))?.weekdays ?? [],
  }));

  const byKey = new Map<string, Contract[]>();
  const keep = (contract: Contract): unknown =>
    byKey.set(contractKey(contract), [...(byKey.get(contractKey(contract)) ?? []), contract]);
  stored.filter((contract) => !named.has(identity(contract))).forEach(keep);
  const problems: Problem[] = [];
  incoming.forEach((contract, index) => {
    const cause = contract.carrierId
      ? validityFault(contract, byKey.get(contractKey(contract)) ?? [])
      : "This carrier has been removed.";
    if (cause) problems.push({ row: rows[index].row, cause });
    else keep(contract);
  });

  const formats = formatsFor(await getAlliance(tx));
  const describe = (contract: Contract): string =>
    `${describeLane(contract, formats)}${contract.weekdays.length > 0 ? `, ${writeWeekdays(contract.weekdays)}` : ""}, from ${toDay(contract.validFrom)}${contract.validTo ? ` to ${toDay(contract.validTo)}` : ""}`;
  return {
    problems,
    changes: incoming.map((contract, index) => {
      const before = replaced.get(identity(contract));
      return changeOf(
        `${rows[index].carrier}: ${contract.origin} to ${contract.destination}`,
        before && describe(before),
        describe(contract),
      );
    }),
    async apply() {
      await tx.contractLane.deleteMany({ where: { id: { in: [...replaced.values()].map(({ id }) => id) } } });
      await tx.contractLane.createMany({ data: incoming });
      for (const { id } of carriers)
        await makeKnown(
          tx,
          id,
          incoming.filter(({ carrierId }) => carrierId === id),
        );
      return incoming.map((after, index) => ({
        kind: "contract",
        carriers: [rows[index].carrier],
        before: replaced.get(identity(after)) ?? null,
        after,
      }));
    },
  };
}
