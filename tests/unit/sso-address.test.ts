import { afterEach, expect, it, vi } from "vitest";
import { needsUserinfo, vouchedAddress, withUserinfo } from "@/lib/server/identity/auth/sso-address";

afterEach(() => vi.unstubAllEnvs());

const tenant = (id) => `https://login.example.com/${id}/v2.0`;
const email = "Ann@example.com";
const [FOUND, UNVERIFIED, NONE] = [
  { address: "ann@example.com" },
  { lack: "email_not_verified" },
  { lack: "no_email" },
];
const TRUST = { OIDC_TRUST_EMAILS_FROM: `${tenant("ours")}/` };
const ANY_TENANT = { OIDC_ISSUER: tenant("organizations") };

it.each([
  ...[true, "true", "True", "1"].flatMap((yes) => [
    [{}, { email, email_verified: yes }, FOUND],
    [ANY_TENANT, { email, xms_edov: yes }, FOUND],
  ]),
  ...[undefined, null, false, "false", "0", "", "yes", [true]].map((no) => [
    {},
    { email, email_verified: no },
    UNVERIFIED,
  ]),
  [{}, { email, email_verified: false, xms_edov: true }, UNVERIFIED],
  [{}, { email: "\u212Aim@example.com", email_verified: true }, NONE],
  [ANY_TENANT, { email, email_verified: true }, UNVERIFIED],
  [TRUST, { email, email_verified: false }, FOUND],
  [{ ...ANY_TENANT, ...TRUST }, { email }, FOUND],
  [{ ...ANY_TENANT, ...TRUST }, { email, iss: tenant("theirs") }, UNVERIFIED],
  [{ OIDC_TRUST_EMAILS_FROM: "" }, { email, iss: undefined }, UNVERIFIED],
  [{}, { tid: "ours", preferred_username: email, xms_edov: true }, NONE],
  [TRUST, { tid: "ours", preferred_username: email }, FOUND],
  [TRUST, { tid: "ours", preferred_username: email, idp: tenant("theirs") }, NONE],
  [TRUST, { preferred_username: email }, NONE],
])("with %j, takes %j for %j", (settings, claims, expected) => {
  for (const setting of Object.entries({ OIDC_ISSUER: tenant("ours"), ...settings })) vi.stubEnv(...setting);
  expect(vouchedAddress({ iss: tenant("ours"), ...claims })).toEqual(expected);
});

it("lets userinfo fill a gap, but neither overrule the token nor vouch for another address", () => {
  const tokens = [{}, { email }, { email, email_verified: false }, { email, xms_edov: false }];
  expect(tokens.map(needsUserinfo)).toEqual([true, true, false, false]);
  const merged = (token, userinfo) => vouchedAddress(withUserinfo(token, userinfo));
  expect(merged({ email }, { email: email.toLowerCase(), email_verified: true })).toEqual(FOUND);
  expect(merged({ email }, { email: "other@example.com", email_verified: true })).toEqual(UNVERIFIED);
  expect(merged({ email }, { email_verified: true })).toEqual(UNVERIFIED);
  expect(merged({ email_verified: true, xms_edov: true }, { email })).toEqual(UNVERIFIED);
});
