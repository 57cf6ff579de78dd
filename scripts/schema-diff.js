// Prints the SQL that takes the database at DATABASE_URL to prisma/schema.prisma: the start of a new migration.
import { readFile } from "node:fs/promises";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { root } from "./project.js";

const CHAR_OID = 18;
const TEXT_OID = 25;

/** The package's own entry point imports its WebAssembly as a module, which Node 20 cannot do. */
async function loadEngine() {
  const bytes = await readFile(path.join(root, "node_modules/@prisma/schema-engine-wasm/schema_engine_bg.wasm"));
  const glue = /** @type {Record<string, Function>} */ (/** @type {unknown} */ (bindings));
  const { instance } = await WebAssembly.instantiate(bytes, { "./schema_engine_bg.js": glue });
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } });
  glue.__wbg_set_wasm(instance.exports);
  /** @type {Function} */ (instance.exports.__wbindgen_start)();
  return bindings.SchemaEngine;
}

/**
 * The catalogue has columns of type "char", which the adapter refuses. They read well as text.
 * @param {string} connectionString
 */
function catalogueReader(connectionString) {
  const pool = new pg.Pool({ connectionString });
  const query = pool.query.bind(pool);
  /**
   * @param {pg.QueryConfig} config
   * @param {unknown[]} values
   */
  const queryAsText = async (config, values) => {
    const result = await query(config, values);
    for (const field of result.fields ?? []) if (field.dataTypeID === CHAR_OID) field.dataTypeID = TEXT_OID;
    // The engine ignores check and exclusion constraints in a diff, and panics on their type when it comes as text.
    if (result.fields?.some((field) => field.name === "is_deferred") && config.text.includes("constraint_definition"))
      result.rows = [];
    return result;
  };
  return Object.assign(pool, { query: queryAsText });
}

const content = await readFile(path.join(root, "prisma/schema.prisma"), "utf8");
const files = [{ path: "schema.prisma", content }];
const pool = catalogueReader(process.env.DATABASE_URL ?? "");
const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool));
const engine = await (await loadEngine()).new({ datamodels: [["schema.prisma", content]] }, () => {}, adapter);
const { stdout } = await engine.diff({
  from: process.env.DATABASE_URL ? { tag: "schemaDatasource", files, configDir: root } : { tag: "empty" },
  to: { tag: "schemaDatamodel", files },
  script: true,
  exitCode: null,
  filters: { externalTables: [], externalEnums: [] },
});
console.log(stdout);
await pool.end();
