/** @type {import("next").NextConfig} */
const config = {
  poweredByHeader: false,
  images: { unoptimized: true },
  serverExternalPackages: ["highs", "@node-rs/argon2", "pdfkit", "fontkit", "nodemailer", "pino"],
  // `npm run typecheck` checks the types, so that a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: { serverActions: { bodySizeLimit: "51mb" } },
  async headers() {
    const headers = {
      "Content-Security-Policy": "frame-ancestors 'none'; base-uri 'self'; form-action 'self'; object-src 'none'",
      // One-time links carry their token in the address.
      "Referrer-Policy": "same-origin",
      "X-Content-Type-Options": "nosniff",
    };
    return [{ source: "/:path*", headers: Object.entries(headers).map(([key, value]) => ({ key, value })) }];
  },
};

export default config;
