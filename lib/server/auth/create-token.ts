import { sha256 } from "@/lib/digest";
import { AppError } from "@/lib/errors";
import { record } from "../audit/record";
import { transact } from "../write";
import { newToken } from "./secrets";

/** An API token with that user's rights. For the command line alone: whoever reaches the database is trusted. */
export function createToken(email: string): Promise<string> {
  return transact(async (tx) => {
    const user = await tx.user.findUnique({ where: { email: email.trim().toLowerCase() } });
    if (!user) throw new AppError("not_found", `No user has the email ${email}.`);
    if (user.disabledAt) throw new AppError("conflict", `${email} is disabled.`);
    const token = `ls_${newToken()}`;
    await tx.apiToken.create({ data: { userId: user.id, tokenHash: sha256(token) } });
    await record(tx, "Command line", "Created an API token", { email: user.email });
    return token;
  });
}
