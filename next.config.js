/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  images: { unoptimized: true },
  serverExternalPackages: [
    "highs",
    "@node-rs/argon2",
    "pdfkit",
    "fontkit",
    "nodemailer-10",
    "pino",
    "@zxcvbn-ts/core",
    "@zxcvbn-ts/language-common",
  ],
  // Nothing is deployed from traces, and collecting them takes a third of the build.
  outputFileTracingExcludes: { "*": ["**/*"] },
  // `npm run typecheck` checks the types, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  // On the left, Next's badge would cover the button that logs out.
  devIndicators: { position: "bottom-right" },
  // In development Next would otherwise write notes for coding agents into the project, and open a server for them.
  agentRules: false,
  experimental: { serverActions: { bodySizeLimit: "51mb" }, agentUpgrade: false, mcpServer: false },
};

export default config;
