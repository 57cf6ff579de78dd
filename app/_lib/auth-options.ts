import type { NextAuthOptions } from "next-auth";
import Credentials from "next-auth/providers/credentials";
import { CLIENT_ADDRESS_HEADER } from "@/lib/client-address";
import { isAppError } from "@/lib/errors";
import { logIn, SESSION_SECONDS } from "@/lib/server/auth/log-in";
import { logOut } from "@/lib/server/auth/log-out";
import { log } from "@/lib/server/log";

/** The cookie's subject is only the id of a session row. Who that is, and whether it still holds, is read each time. */
export const authOptions: NextAuthOptions = {
  session: { strategy: "jwt", maxAge: SESSION_SECONDS },
  pages: { signIn: "/login", error: "/login" },
  providers: [
    Credentials({
      credentials: { email: {}, password: {} },
      async authorize(credentials, request) {
        const address = String(request.headers?.[CLIENT_ADDRESS_HEADER]);
        try {
          return { id: await logIn(String(credentials?.email), String(credentials?.password), address) };
        } catch (error) {
          // next-auth passes the message to the browser, so only one meant for users may get through.
          if (isAppError(error)) throw error;
          log.error({ error }, "login failed");
          throw new Error("Logging in failed on the server. Try again.", { cause: error });
        }
      },
    }),
  ],
  events: { signOut: ({ token }) => logOut(token?.sub ?? "") },
};
