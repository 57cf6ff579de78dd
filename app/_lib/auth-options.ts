import type { NextAuthOptions, User } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import type { OAuthConfig, Provider } from "next-auth/providers/index";
import { isAppError } from "@/lib/base/errors";
import { log } from "@/lib/server/core/log";
import { logIn, logInAgain, logInWithCode } from "@/lib/server/identity/auth/log-in";
import { logOut, sessionHours, type Client } from "@/lib/server/identity/auth/sessions";
import { logInWithSso, ssoName } from "@/lib/server/identity/auth/single-sign-on";
import { type Claims, needsUserinfo, withUserinfo } from "@/lib/server/identity/auth/sso-address";
import { logSsoFailure, ssoFailureOf } from "@/lib/server/identity/auth/sso-failures";
import { currentClient } from "./session";

const SESSION_SECONDS = sessionHours() * 3600;

/** One of the login's forms. `open` returns the id of a session. */
function form(id: string, open: (typed: (name: string) => string, client: Client) => Promise<string>): Provider {
  return Credentials({
    id,
    credentials: {},
    async authorize(fields: Record<string, unknown> = {}): Promise<User> {
      try {
        return { id: await open((name) => String(fields[name] ?? ""), await currentClient()) };
      } catch (error) {
        // next-auth passes the message to the browser, so only one meant for users may get through.
        if (isAppError(error)) throw error;
        log.error({ error }, "login failed");
        throw new Error("Logging in failed on the server. Try again.", { cause: error });
      }
    },
  });
}

function singleSignOn(name: string): OAuthConfig<Claims> {
  const { OIDC_ISSUER = "", OIDC_CLIENT_ID, OIDC_CLIENT_SECRET, OIDC_TRUST_EMAILS_FROM } = process.env;
  // `profile` brings the login name, which counts only where the provider is trusted.
  const scope = OIDC_TRUST_EMAILS_FROM ? "openid email profile" : "openid email";
  return {
    id: "sso",
    name,
    type: "oauth",
    wellKnown: `${OIDC_ISSUER.replace(/\/$/, "")}/.well-known/openid-configuration`,
    clientId: OIDC_CLIENT_ID,
    clientSecret: OIDC_CLIENT_SECRET,
    idToken: true,
    checks: ["pkce", "state", "nonce"],
    httpOptions: { timeout: 10_000 },
    // With `max_age` the provider must say when the user last proved who it is.
    authorization: { params: { scope, max_age: SESSION_SECONDS } },
    userinfo: {
      // Some providers keep the email out of the ID token, and Okta whether it is verified.
      async request({ client, tokens }) {
        const set = tokens as Exclude<Parameters<typeof client.userinfo>[0], string>;
        const claims = set.claims();
        if (!needsUserinfo(claims)) return claims;
        try {
          return withUserinfo(claims, await client.userinfo(set));
        } catch (error) {
          // A user who is linked already needs no address.
          logSsoFailure("userinfo_failed", { issuer: claims.iss, error });
          return claims;
        }
      },
    },
    profile: ({ sub }) => ({ id: String(sub) }),
  };
}

const sso = ssoName();

/** The cookie's subject is only the id of a session row. Who that is, and whether it still holds, is read each time. */
export const authOptions: NextAuthOptions = {
  session: { strategy: "jwt", maxAge: SESSION_SECONDS },
  pages: { signIn: "/login", error: "/login" },
  providers: [
    form("credentials", (typed, client) => logIn(typed("email"), typed("password"), client)),
    form("code", (typed, client) => logInWithCode(typed("code"), client)),
    form("again", (typed, client) => logInAgain(typed("password"), typed("code"), client)),
    ...(sso ? [singleSignOn(sso)] : []),
  ],
  callbacks: {
    async signIn({ user, account, profile }) {
      if (account?.provider !== "sso") return true;
      try {
        // next-auth makes the cookie's subject of this.
        user.id = await logInWithSso(profile ?? {}, await currentClient());
        return true;
      } catch (error) {
        if (isAppError(error) && error.code === "forbidden") return "/login?error=Unverified";
        if (isAppError(error)) return error.code === "unauthenticated" && "/login?error=NotInvited";
        log.error({ error }, "login failed");
        return false;
      }
    },
  },
  events: { signOut: ({ token }) => logOut(token?.sub ?? "") },
  // Its own logger prints what the provider sent, and `/api/auth/_log` lets anyone choose the code.
  logger: {
    error(code, details) {
      const error = "error" in details ? details.error : details;
      if (sso && /^(SIGNIN_OAUTH|OAUTH_CALLBACK)_ERROR$/.test(code)) logSsoFailure(ssoFailureOf(error), { error });
      else log.warn({ code: /^[A-Z_]{1,40}$/.exec(code)?.[0], error }, "next-auth");
    },
    warn: () => {},
    debug: () => {},
  },
};
