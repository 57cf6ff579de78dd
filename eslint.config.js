import js from "@eslint/js";
import next from "eslint-config-next/core-web-vitals";
import typescript from "typescript-eslint";

const database = ["@prisma/*", "pg", "@/lib/server/generated/*", "@/lib/server/db"];

function forbid(files, group, message) {
  return { files, rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] } };
}

const config = [
  { ignores: [".next", "dist", "lib/server/generated", "next-env.d.ts", "test-results", ".laneshare"] },
  js.configs.recommended,
  ...next,
  ...typescript.configs.strict,
  { rules: { eqeqeq: "error" } },
  {
    files: ["{app,components,lib,bench,checks}/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  forbid(
    ["lib/{game,network,allocation,settlement,files}/**", "lib/*.ts"],
    [...database, "next", "next/*", "react", "**/server/**", "**/runtime/**", "@/app/**", "@/components/**"],
    "Pure modules know nothing of the web app or the database.",
  ),
  forbid(["app/**", "components/**"], database, "Pages and routes reach the database through a use case."),
];

export default config;
