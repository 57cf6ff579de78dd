import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";
import { button } from "./steps";

const CLIENT = { client_id: "laneshare", client_secret: "a secret for the tests" };

const same = (claims) => ({ id_token: claims, userinfo: claims });
const entra = (claims) => ({ id_token: { tid: "tenant", ...claims }, userinfo: { email: claims.email } });

/** What each kind of provider says of an address, in its ID token and in its userinfo. */
const KINDS = {
  standard: (who) => ({
    id_token: {},
    userinfo: { email: who.replace("?", ""), email_verified: !who.startsWith("?") },
  }),
  okta: (email) => ({ id_token: { email }, userinfo: { email, email_verified: true } }),
  entra: (email) => entra({ email }),
  "entra with xms_edov": (email) => entra({ email, xms_edov: true }),
  "entra with a flag as text": (email) => entra({ email, email_verified: "true" }),
  "entra without a mailbox": (email) => entra({ preferred_username: email }),
  authentik: (email) => same({ email, email_verified: false }),
  google: (email) => same({ email, email_verified: true }),
};

export async function signOn(page, app, who) {
  await button(page, "Log in with Test ID").click();
  await page.getByLabel("Who").fill(who);
  await page.keyboard.press("Enter");
  await page.waitForURL(`${app.url}/**`);
}

/**
 * A real OpenID provider on loopback, which believes whatever email is typed into its form. As the standard kind, it
 * calls that verified unless it starts with "?". `serve` starts it, once the apps' addresses are known.
 */
export async function startIdentityProvider() {
  let [kind, fault] = ["standard", undefined];
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;

  function serve(...appUrls) {
    const provider = new Provider(issuer, {
      clients: [{ ...CLIENT, redirect_uris: appUrls.map((url) => `${url}/api/auth/callback/sso`) }],
      jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
      cookies: { keys: ["a key for the tests"] },
      claims: {
        openid: ["sub", "tid"],
        email: ["email", "email_verified", "xms_edov"],
        profile: ["preferred_username"],
      },
      conformIdTokenClaims: false,
      pkce: { required: () => true },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      features: { devInteractions: { enabled: false } },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: (use) => ({ sub, ...KINDS[kind](sub)[use] }),
      }),
    });
    const handle = provider.callback();
    server.on("request", async (request, response) => {
      if (fault && request.url.startsWith(fault[0]))
        return response
          .writeHead(fault[1], { "Content-Type": "application/json" })
          .end(JSON.stringify({ error: fault[2] }));
      // Google cannot be asked for a new login, and so tells no time.
      if (kind === "google") request.url = request.url.replace(/&(max_age|prompt)=\w+/g, "");
      if (!request.url.startsWith("/interaction/")) return handle(request, response);
      if (request.method === "GET")
        return response
          .setHeader("Content-Type", "text/html")
          .end(`<form method="post"><input name="who" aria-label="Who">`);
      const accountId = new URLSearchParams(await text(request)).get("who");
      const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
      grant.addOIDCScope("openid email profile");
      await provider.interactionFinished(request, response, {
        login: { accountId },
        consent: { grantId: await grant.save() },
      });
    });
  }

  return {
    env: {
      OIDC_ISSUER: issuer,
      OIDC_CLIENT_ID: CLIENT.client_id,
      OIDC_CLIENT_SECRET: CLIENT.client_secret,
      OIDC_NAME: "Test ID",
    },
    serve,
    /** A `fault` is a path, with the status and the error that it answers. */
    actAs: (name, options = {}) => void ([kind, fault] = [name, options.fault]),
    close: () => server.close().closeAllConnections(),
  };
}
