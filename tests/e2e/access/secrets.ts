/** The amounts of every other member, as a page, a payload or a file would write them. */
export async function figuresHiddenFrom(sql, code) {
  const amounts = (where) => `
    SELECT unnest(ARRAY[l."standAloneCost", l.share, l."plannedShare", l."netCost", l."costBorne", l.revenue, abs(l.balance)]) AS amount
    FROM "SettlementLine" l JOIN "Carrier" c ON c.id = l."carrierId" WHERE ${where}
    UNION SELECT unnest(ARRAY[fuel, drivers, vehicles]) FROM "Report" r JOIN "Carrier" c ON c.id = r."carrierId" WHERE ${where}
    UNION SELECT l.revenue FROM "ReportLane" l JOIN "Report" r ON r.id = l."reportId" JOIN "Carrier" c ON c.id = r."carrierId" WHERE ${where}
    UNION SELECT o.revenue FROM "ReportOrder" o JOIN "Report" r ON r.id = o."reportId" JOIN "Carrier" c ON c.id = r."carrierId" WHERE ${where}
    UNION SELECT revenue FROM "ContractLane" l JOIN "Carrier" c ON c.id = l."carrierId" WHERE ${where}
    UNION SELECT unnest(ARRAY[net, tax, net + tax]) FROM "Invoice" i JOIN "Carrier" c ON c.id = i."carrierId" WHERE ${where}
    UNION SELECT amount FROM "Payment" p JOIN "Carrier" c ON c.id IN (p."payerId", p."payeeId") WHERE ${where}`;
  const rows = await sql(`(${amounts(`c.code <> '${code}'`)}) EXCEPT (${amounts(`c.code = '${code}'`)})`);
  const written = rows.map(({ amount }) => amount).filter((amount) => amount?.length > 5);
  const users = await sql(
    `SELECT email FROM "User" u LEFT JOIN "Carrier" c ON c.id = u."carrierId" WHERE c.code IS DISTINCT FROM '${code}'`,
  );
  const messages = await sql(
    `SELECT text FROM "DisputeMessage" m JOIN "Dispute" d ON d.id = m."disputeId" JOIN "Carrier" c ON c.id = d."carrierId" WHERE c.code <> '${code}'`,
  );
  const stops = await sql(
    `SELECT unnest(ARRAY[reference, origin]) AS text FROM "ReportOrder" o JOIN "Report" r ON r.id = o."reportId" JOIN "Carrier" c ON c.id = r."carrierId" WHERE c.code <> '${code}'
    UNION SELECT depot FROM "CarrierFleet" f JOIN "Carrier" c ON c.id = f."carrierId" WHERE c.code <> '${code}' AND "depotLatitude" IS NOT NULL
    UNION SELECT reason FROM "CostClaim" k JOIN "Carrier" c ON c.id = k."carrierId" WHERE c.code <> '${code}'
    UNION SELECT "fileName" FROM "Evidence" e JOIN "Carrier" c ON c.id = e."carrierId" WHERE c.code <> '${code}'`,
  );
  // Others' tours, and the loads that are neither its own nor on its trucks.
  const own = `(SELECT id FROM "Carrier" WHERE code = '${code}')`;
  const dispatched = await sql(`SELECT id FROM "Tour" WHERE "carrierId" IS DISTINCT FROM ${own}
    UNION SELECT l.id FROM "TourLoad" l LEFT JOIN "Tour" t ON t.id = l."tourId" WHERE l."carrierId" IS DISTINCT FROM ${own} AND t."carrierId" IS DISTINCT FROM ${own}`);
  return {
    amounts: new Set(written),
    ids: new Set(dispatched.map(({ id }) => id)),
    texts: [...users.map(({ email }) => email), ...[...messages, ...stops].map(({ text }) => text)],
  };
}

export function findSecrets(secrets, body) {
  const amounts = (body.match(/(?<![\w.-])-?\d[\d,]*\.\d\d(?!\d)|\$n-?\d+/g) ?? []).map((text) =>
    text.replace(/\D/g, ""),
  );
  return [
    ...amounts.filter((amount) => secrets.amounts.has(amount)),
    ...(body.match(/\w{8}-\w{4}-\w{4}-\w{4}-\w{12}/g) ?? []).filter((id) => secrets.ids.has(id)),
    ...secrets.texts.filter((text) => body.includes(text)),
  ];
}
