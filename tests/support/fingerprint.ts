/** A digest of every table that users can change, by which a test shows that nothing was saved. */
export async function fingerprint(query) {
  const tables = await query(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename NOT IN ('WorkerHeartbeat', 'LoginThrottle') ORDER BY 1`,
  );
  const digests = tables.map(
    ({ tablename }) =>
      `(SELECT md5(coalesce(string_agg(t::text, '' ORDER BY t::text), '')) FROM "${tablename}" t) AS "${tablename}"`,
  );
  return (await query(`SELECT ${digests.join(", ")}`))[0];
}
