import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import Provider from "oidc-provider";

const CLIENT = { client_id: "laneshare", client_secret: "a secret for the tests" };

/**
 * A real OpenID provider on loopback, which believes whatever email is typed into its form, and calls it verified
 * unless it starts with "?". `serve` starts it, once the app's address is known.
 */
export async function startIdentityProvider() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${server.address().port}`;

  function serve(appUrl) {
    const provider = new Provider(issuer, {
      clients: [{ ...CLIENT, redirect_uris: [`${appUrl}/api/auth/callback/sso`] }],
      jwks: { keys: [generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({ format: "jwk" })] },
      cookies: { keys: ["a key for the tests"] },
      claims: { email: ["email", "email_verified"] },
      pkce: { required: () => true },
      ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
      features: { devInteractions: { enabled: false } },
      findAccount: (_, sub) => ({
        accountId: sub,
        claims: () => ({ sub, email: sub.replace("?", ""), email_verified: !sub.startsWith("?") }),
      }),
    });
    const handle = provider.callback();
    server.on("request", async (request, response) => {
      if (!request.url.startsWith("/interaction/")) return handle(request, response);
      if (request.method === "GET")
        return response
          .setHeader("Content-Type", "text/html")
          .end(`<form method="post"><input name="who" aria-label="Who">`);
      const accountId = new URLSearchParams(await text(request)).get("who");
      const grant = new provider.Grant({ accountId, clientId: CLIENT.client_id });
      grant.addOIDCScope("openid email");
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
    close: () => server.close().closeAllConnections(),
  };
}
