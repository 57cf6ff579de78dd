import js from "@eslint/js";
import next from "eslint-config-next/core-web-vitals";
import typescript from "typescript-eslint";

const database = ["@prisma/*", "pg", "@/lib/server/generated/*", "@/lib/server/core/db"];

/** Each layer of `lib/server` imports only from those before it. */
const LAYERS = ["core", "identity", "network", "periods", "books", "workflows"];

function forbid(files, group, message, ignores = []) {
  return { files, ignores, rules: { "no-restricted-imports": ["error", { patterns: [{ group, message }] }] } };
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
    ["lib/**"],
    [...database, "next", "next/*", "react", "**/server/**", "**/runtime/**", "@/app/**", "@/components/**"],
    "Pure modules know nothing of the web app or the database.",
    ["lib/server/**", "lib/runtime/**"],
  ),
  ...LAYERS.map((layer, index) => ({
    files: [`lib/server/${layer}/**`],
    rules: {
      "import/no-restricted-paths": [
        "error",
        {
          zones: [
            ...LAYERS.slice(index + 1).map((later) => `lib/server/${later}`),
            "lib/runtime",
            "app",
            "components",
          ].map((from) => ({ target: `lib/server/${layer}`, from, message: `The layers are: ${LAYERS.join(", ")}.` })),
        },
      ],
    },
  })),
  forbid(["app/**", "components/**"], database, "Pages and routes reach the database through a use case."),
];

export default config;
