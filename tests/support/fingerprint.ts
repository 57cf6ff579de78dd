/** A digest of every table that users can change, by which a test shows that nothing was saved. */
export async function fingerprint(query) {
  const tables = await query(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT IN ('WorkerHeartbeat', 'Throttle') ORDER BY 1`,
  );
  // When a session or token was last used is noted for refused requests too.
  const row = "(to_jsonb(t) - 'seenAt' - 'usedAt')::text";
  const digests = tables.map(({ tablename }) => {
    const text = ["Session", "ApiToken"].includes(tablename) ? row : "t::text";
    return `(SELECT md5(coalesce(string_agg(${text}, '' ORDER BY ${text}), '')) FROM "${tablename}" t) AS "${tablename}"`;
  });
  return (await query(`SELECT ${digests.join(", ")}`))[0];
}
