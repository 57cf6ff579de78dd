import { randomBytes } from "node:crypto";
import { hash, verify } from "@node-rs/argon2";

export function newToken(): string {
  return randomBytes(32).toString("base64url");
}

export function hashPassword(password: string): Promise<string> {
  return hash(password.normalize("NFKC"));
}

let decoy: Promise<string> | undefined;

/** Takes as long without a stored hash as with one, so that timing does not tell which emails exist. */
export async function verifyPassword(stored: string | null | undefined, password: string): Promise<boolean> {
  decoy ??= hashPassword(newToken());
  return (await verify(stored ?? (await decoy), password.normalize("NFKC"))) && Boolean(stored);
}
