import { describe, expect, it } from "vitest";
import { answerBreaks } from "../../support/compatible";
import { apiBreaks } from "../../support/compatible-api";
import { readRelease } from "../../support/releases";

const CSV = "text/csv; charset=utf-8";
const DATEV = "text/csv; charset=windows-1252";

describe("comparing answers", () => {
  it.each([
    ["a new field", { json: { a: [{ b: 1 }] } }, { json: { a: [{ b: 1, c: 2 }], d: 3 } }],
    ["a new notice", { json: { notices: ["b"] } }, { json: { notices: ["a", "b"] } }],
    ["a new flag", { offers: ["--a", "--c"] }, { offers: ["--c", "--b", "--a"] }],
    ["a new line of text", { text: "a\nc" }, { text: "a\nb\nc" }],
    ["a new last column", { type: CSV, text: "a;b\r\n1;2,5\r\n" }, { type: CSV, text: "a;b;c\r\n1;2,5;\r\n" }],
    ["a new file", { files: { a: "x,y\n" } }, { files: { a: "x,y,z\n", b: "" } }],
  ])("allows %s", (_, recorded, today) => expect(answerBreaks(recorded, today)).toEqual([]));

  it.each([
    ["a cent", { json: { a: [{ b: "1.00" }] } }, { json: { a: [{ b: "1.01" }] } }],
    ["a lost null", { json: { a: null } }, { json: {} }],
    ["a further row", { json: { data: [1] } }, { json: { data: [1, 2] } }],
    ["a lost flag", { offers: ["--a"] }, { offers: ["--b"] }],
    ["another exit code", { code: 2, text: "" }, { code: 1, text: "" }],
    ["lines in another order", { text: "a\nb" }, { text: "b\na" }],
    ["a longer last cell", { type: CSV, text: "a,b\r\n1,2\r\n" }, { type: CSV, text: "a,b\r\n1,25\r\n" }],
    ["a new first column", { type: CSV, text: "a,b\r\n" }, { type: CSV, text: "c,a,b\r\n" }],
    ["another line ending", { type: CSV, text: "a,b\r\n" }, { type: CSV, text: "a,b\n" }],
    ["a new DATEV column", { type: DATEV, text: "a;b\r\n" }, { type: DATEV, text: "a;b;c\r\n" }],
    ["a lost file", { files: { a: "x,y\n" } }, {}],
  ])("finds %s", (_, recorded, today) => expect(answerBreaks(recorded, today)).not.toEqual([]));
});

describe("comparing descriptions of the API", () => {
  const { openapi } = readRelease("release-1");
  const schemaOf = ({ content }) => content["application/json"].schema;

  function breaksAfter(change) {
    const today = openapi();
    const { get, post } = today.paths["/periods"];
    const row = schemaOf(get.responses[200]).properties.data.items;
    change({ paths: today.paths, get, body: schemaOf(post.requestBody), row });
    return apiBreaks(openapi(), today);
  }

  it("allows new routes, fields, values and optional inputs", () => {
    const breaks = breaksAfter(({ paths, get, body, row }) => {
      paths["/new"] = { get };
      get.parameters.push({ name: "new", in: "query", required: false, schema: { type: "string" } });
      for (const schema of [body, row]) {
        schema.properties.new = { type: "string" };
        schema.properties.source.enum.push("new");
      }
      row.required.push("new");
    });
    expect(breaks).toEqual([]);
  });

  it.each([
    ["GET /me is gone", ({ paths }) => delete paths["/me"]],
    ["parameters.query:offset is gone", ({ get }) => get.parameters.pop()],
    ["now needs query:limit", ({ get }) => (get.parameters[0].required = true)],
    ["has a lower maximum", ({ get }) => (get.parameters[0].schema.maximum = 499)],
    ["has another default", ({ get }) => (get.parameters[0].schema.default = 50)],
    ["body now needs new", ({ body }) => body.required.push("new")],
    ["no longer takes table", ({ body }) => body.properties.source.enum.pop()],
    ["data[].priceIndex is gone", ({ row }) => delete row.properties.priceIndex],
    ["may lack id", ({ row }) => row.required.shift()],
    ["id can now be null", ({ row }) => (row.properties.id = { anyOf: [row.properties.id, { type: "null" }] })],
  ])("finds that %s", (fault, change) => expect(breaksAfter(change)).toEqual([expect.stringContaining(fault)]));
});
