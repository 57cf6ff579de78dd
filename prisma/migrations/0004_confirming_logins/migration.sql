ALTER TABLE "User" ADD COLUMN "ssoTellsTime" BOOLEAN NOT NULL DEFAULT false;
ALTER TABLE "Session" ADD COLUMN "mailedHash" TEXT, ADD COLUMN "mailedAt" TIMESTAMPTZ;

-- The others are found out at their next sign-on.
UPDATE "User" SET "ssoTellsTime" = true WHERE id IN (SELECT "userId" FROM "Session" WHERE "bySso" AND "provedAt" IS NOT NULL);
