-- CreateEnum
CREATE TYPE "Role" AS ENUM ('admin', 'auditor', 'manager', 'staff');

-- CreateEnum
CREATE TYPE "LinkPurpose" AS ENUM ('setup', 'invitation', 'reset');

-- CreateEnum
CREATE TYPE "Rule" AS ENUM ('wrsm', 'proportional', 'shapley', 'nucleolus', 'epm', 'aca', 'tau', 'fixed');

-- CreateEnum
CREATE TYPE "Basis" AS ENUM ('actual', 'tariff');

-- CreateEnum
CREATE TYPE "PeriodStatus" AS ENUM ('open', 'review', 'final');

-- CreateEnum
CREATE TYPE "CostSource" AS ENUM ('lanes', 'table');

-- CreateEnum
CREATE TYPE "ReportStatus" AS ENUM ('draft', 'submitted', 'approved', 'returned');

-- CreateEnum
CREATE TYPE "RunStatus" AS ENUM ('queued', 'running', 'done', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "SettlementStatus" AS ENUM ('draft', 'published', 'final');

-- CreateEnum
CREATE TYPE "Cadence" AS ENUM ('manual', 'weekly', 'monthly', 'quarterly');

-- CreateEnum
CREATE TYPE "PaymentRoute" AS ENUM ('direct', 'clearing');

-- CreateEnum
CREATE TYPE "TerminalKind" AS ENUM ('terminal', 'switch', 'exchange', 'shared');

-- CreateEnum
CREATE TYPE "RunKind" AS ENUM ('settlement', 'plan', 'scenario', 'import');

-- CreateEnum
CREATE TYPE "DisputedLine" AS ENUM ('standAloneCost', 'share', 'costBorne', 'balance');

-- CreateEnum
CREATE TYPE "Units" AS ENUM ('metric', 'imperial');

-- CreateTable
CREATE TABLE "Alliance" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "name" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "currencyDigits" INTEGER NOT NULL,
    "locale" TEXT NOT NULL,
    "isDemo" BOOLEAN NOT NULL DEFAULT false,
    "cadence" "Cadence" NOT NULL DEFAULT 'manual',
    "calendarFrom" DATE NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "leadDays" INTEGER NOT NULL DEFAULT 7,
    "reportDays" INTEGER NOT NULL DEFAULT 10,
    "reviewDays" INTEGER NOT NULL DEFAULT 7,
    "paymentDays" INTEGER NOT NULL DEFAULT 14,
    "paymentRoute" "PaymentRoute" NOT NULL DEFAULT 'direct',
    "bank" JSONB,
    "co2Loaded" DOUBLE PRECISION NOT NULL DEFAULT 0.88,
    "co2Empty" DOUBLE PRECISION NOT NULL DEFAULT 0.64,
    "units" "Units" NOT NULL DEFAULT 'metric',
    "requiresTwoStep" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Alliance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Carrier" (
    "id" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "joinedOn" DATE NOT NULL,
    "leftOn" DATE,
    "bank" JSONB,
    "accounting" JSONB,

    CONSTRAINT "Carrier_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "role" "Role" NOT NULL,
    "carrierId" TEXT,
    "passwordHash" TEXT,
    "ssoSubject" TEXT,
    "disabledAt" TIMESTAMPTZ,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "TwoStep" (
    "userId" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "usedStep" INTEGER NOT NULL,
    "recoveryHashes" TEXT[],

    CONSTRAINT "TwoStep_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "seenAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ NOT NULL,
    "provedAt" TIMESTAMPTZ,
    "awaitsCode" BOOLEAN NOT NULL,
    "bySso" BOOLEAN NOT NULL,
    "device" TEXT NOT NULL,
    "address" TEXT NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AccessLink" (
    "tokenHash" TEXT NOT NULL,
    "purpose" "LinkPurpose" NOT NULL,
    "userId" TEXT,
    "expiresAt" TIMESTAMPTZ NOT NULL,

    CONSTRAINT "AccessLink_pkey" PRIMARY KEY ("tokenHash")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "isReadOnly" BOOLEAN NOT NULL,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ,
    "usedAt" TIMESTAMPTZ,

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Throttle" (
    "key" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "resetsAt" TIMESTAMPTZ NOT NULL,

    CONSTRAINT "Throttle_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Receipt" (
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "result" TEXT,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Receipt_pkey" PRIMARY KEY ("userId","key")
);

-- CreateTable
CREATE TABLE "Terminal" (
    "code" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "latitude" DOUBLE PRECISION,
    "longitude" DOUBLE PRECISION,
    "kind" "TerminalKind" NOT NULL DEFAULT 'terminal',
    "isCommon" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "Terminal_pkey" PRIMARY KEY ("code")
);

-- CreateTable
CREATE TABLE "Distance" (
    "origin" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "km" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "Distance_pkey" PRIMARY KEY ("origin","destination")
);

-- CreateTable
CREATE TABLE "Terms" (
    "id" TEXT NOT NULL,
    "validFrom" DATE NOT NULL,
    "rule" "Rule" NOT NULL,
    "basis" "Basis" NOT NULL,
    "capacity" INTEGER NOT NULL,
    "loadedRate" DECIMAL(14,4) NOT NULL,
    "emptyRate" DECIMAL(14,4) NOT NULL,
    "handlingRate" DECIMAL(14,4) NOT NULL,
    "roadFactor" DOUBLE PRECISION NOT NULL,
    "detourLimit" DOUBLE PRECISION NOT NULL DEFAULT 1.3,

    CONSTRAINT "Terms_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "FixedShare" (
    "termsId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "percent" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "FixedShare_pkey" PRIMARY KEY ("termsId","carrierId")
);

-- CreateTable
CREATE TABLE "ContractLane" (
    "id" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "reference" TEXT NOT NULL,
    "validFrom" DATE NOT NULL,
    "validTo" DATE,
    "trips" INTEGER NOT NULL,
    "pallets" DOUBLE PRECISION,
    "revenue" BIGINT,

    CONSTRAINT "ContractLane_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Period" (
    "id" TEXT NOT NULL,
    "startsOn" DATE NOT NULL,
    "endsOn" DATE NOT NULL,
    "status" "PeriodStatus" NOT NULL DEFAULT 'open',
    "source" "CostSource" NOT NULL,
    "priceIndex" DECIMAL(8,4) NOT NULL DEFAULT 1,
    "reportsDueOn" DATE NOT NULL,
    "correctionReason" TEXT,
    "correctsGeography" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Period_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CostTable" (
    "periodId" TEXT NOT NULL,
    "fileName" TEXT NOT NULL,
    "members" TEXT[],
    "costs" BYTEA NOT NULL,
    "digest" TEXT NOT NULL,
    "uploadedAt" TIMESTAMPTZ NOT NULL,

    CONSTRAINT "CostTable_pkey" PRIMARY KEY ("periodId")
);

-- CreateTable
CREATE TABLE "Report" (
    "id" TEXT NOT NULL,
    "periodId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "status" "ReportStatus" NOT NULL DEFAULT 'draft',
    "version" INTEGER NOT NULL DEFAULT 1,
    "fuel" BIGINT NOT NULL DEFAULT 0,
    "drivers" BIGINT NOT NULL DEFAULT 0,
    "vehicles" BIGINT NOT NULL DEFAULT 0,
    "tolls" BIGINT NOT NULL DEFAULT 0,
    "handling" BIGINT NOT NULL DEFAULT 0,
    "other" BIGINT NOT NULL DEFAULT 0,
    "loadedKm" INTEGER NOT NULL DEFAULT 0,
    "emptyKm" INTEGER NOT NULL DEFAULT 0,
    "palletsCrossDocked" INTEGER NOT NULL DEFAULT 0,
    "note" TEXT NOT NULL DEFAULT '',
    "returnReason" TEXT,

    CONSTRAINT "Report_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ReportLane" (
    "reportId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "origin" TEXT NOT NULL,
    "destination" TEXT NOT NULL,
    "trips" INTEGER NOT NULL,
    "pallets" DOUBLE PRECISION,
    "revenue" BIGINT,
    "days" TEXT[],

    CONSTRAINT "ReportLane_pkey" PRIMARY KEY ("reportId","position")
);

-- CreateTable
CREATE TABLE "Run" (
    "id" TEXT NOT NULL,
    "kind" "RunKind" NOT NULL DEFAULT 'settlement',
    "periodId" TEXT,
    "scenarioId" TEXT,
    "importId" TEXT,
    "digest" TEXT,
    "status" "RunStatus" NOT NULL DEFAULT 'queued',
    "timeBudgetSeconds" INTEGER NOT NULL,
    "exactUpTo" INTEGER NOT NULL,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "stage" TEXT NOT NULL DEFAULT 'Waiting for a worker',
    "fraction" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ,

    CONSTRAINT "Run_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WorkUnit" (
    "id" TEXT NOT NULL,
    "runId" TEXT NOT NULL,
    "task" BYTEA NOT NULL,
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "result" BYTEA,
    "error" TEXT,

    CONSTRAINT "WorkUnit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "WorkerHeartbeat" (
    "poolId" TEXT NOT NULL,
    "process" TEXT NOT NULL,
    "seenAt" TIMESTAMPTZ NOT NULL,

    CONSTRAINT "WorkerHeartbeat_pkey" PRIMARY KEY ("poolId")
);

-- CreateTable
CREATE TABLE "Settlement" (
    "id" TEXT NOT NULL,
    "periodId" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "status" "SettlementStatus" NOT NULL DEFAULT 'draft',
    "rule" "Rule" NOT NULL,
    "ruleVersion" INTEGER NOT NULL,
    "basis" "Basis" NOT NULL,
    "priceIndex" DECIMAL(8,4) NOT NULL,
    "stability" TEXT NOT NULL,
    "standAloneCost" BIGINT NOT NULL,
    "costBorne" BIGINT NOT NULL,
    "plannedSavings" BIGINT NOT NULL,
    "realisedSavings" BIGINT NOT NULL,
    "inputs" JSONB NOT NULL,
    "inputsDigest" TEXT NOT NULL,
    "settings" JSONB NOT NULL,
    "allocation" JSONB NOT NULL,
    "allCosts" BYTEA,
    "someCosts" JSONB,
    "computedAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "publishedAt" TIMESTAMPTZ,
    "finalisedAt" TIMESTAMPTZ,
    "finalisedBy" TEXT,
    "plan" JSONB,
    "reason" TEXT,
    "reviewEndsOn" DATE,
    "number" INTEGER,
    "dueOn" DATE,
    "auditEntry" INTEGER,
    "auditHash" TEXT,
    "overrideReason" TEXT,

    CONSTRAINT "Settlement_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SettlementLine" (
    "settlementId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "standAloneCost" BIGINT NOT NULL,
    "plannedShare" BIGINT NOT NULL,
    "share" BIGINT NOT NULL,
    "netCost" BIGINT NOT NULL,
    "costBorne" BIGINT NOT NULL,
    "balance" BIGINT NOT NULL,
    "revenue" BIGINT,
    "adjustment" BIGINT NOT NULL DEFAULT 0,
    "estimated" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "SettlementLine_pkey" PRIMARY KEY ("settlementId","carrierId")
);

-- CreateTable
CREATE TABLE "Payment" (
    "id" TEXT NOT NULL,
    "settlementId" TEXT NOT NULL,
    "payerId" TEXT,
    "payeeId" TEXT,
    "amount" BIGINT NOT NULL,

    CONSTRAINT "Payment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Plan" (
    "periodId" TEXT NOT NULL,
    "plan" JSONB NOT NULL,
    "digest" TEXT NOT NULL,
    "computedAt" TIMESTAMPTZ NOT NULL,
    "released" JSONB,
    "releasedDigest" TEXT,

    CONSTRAINT "Plan_pkey" PRIMARY KEY ("periodId")
);

-- CreateTable
CREATE TABLE "Scenario" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "base" TEXT NOT NULL,
    "changes" TEXT[],
    "names" JSONB NOT NULL,
    "before" JSONB NOT NULL,
    "after" JSONB NOT NULL,
    "costs" BYTEA,
    "result" JSONB,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Scenario_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Estimate" (
    "periodId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "figures" JSONB NOT NULL,

    CONSTRAINT "Estimate_pkey" PRIMARY KEY ("periodId","carrierId")
);

-- CreateTable
CREATE TABLE "Adjustment" (
    "settlementId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,
    "periodId" TEXT,

    CONSTRAINT "Adjustment_pkey" PRIMARY KEY ("settlementId","carrierId")
);

-- CreateTable
CREATE TABLE "Remittance" (
    "id" TEXT NOT NULL,
    "paymentId" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,
    "paidOn" DATE NOT NULL,
    "note" TEXT NOT NULL,
    "recordedBy" TEXT NOT NULL,

    CONSTRAINT "Remittance_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Acceptance" (
    "settlementId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "acceptedBy" TEXT NOT NULL,
    "acceptedAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Acceptance_pkey" PRIMARY KEY ("settlementId","carrierId")
);

-- CreateTable
CREATE TABLE "Dispute" (
    "id" TEXT NOT NULL,
    "periodId" TEXT NOT NULL,
    "carrierId" TEXT NOT NULL,
    "line" "DisputedLine" NOT NULL,
    "closedAt" TIMESTAMPTZ,

    CONSTRAINT "Dispute_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DisputeMessage" (
    "id" TEXT NOT NULL,
    "disputeId" TEXT NOT NULL,
    "author" TEXT NOT NULL,
    "fromAdmin" BOOLEAN NOT NULL,
    "text" TEXT NOT NULL,
    "sentAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "DisputeMessage_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Notice" (
    "id" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "readAt" TIMESTAMPTZ,
    "emailedAt" TIMESTAMPTZ,

    CONSTRAINT "Notice_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "number" INTEGER NOT NULL,
    "at" TIMESTAMPTZ NOT NULL,
    "actor" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "period" TEXT,
    "carrier" TEXT,
    "details" TEXT NOT NULL,
    "hash" TEXT NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("number")
);

-- CreateTable
CREATE TABLE "Import" (
    "id" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "carrierId" TEXT,
    "periodId" TEXT,
    "fileName" TEXT NOT NULL,
    "fileDigest" TEXT NOT NULL,
    "file" BYTEA,
    "settings" JSONB NOT NULL,
    "preview" JSONB,
    "rejected" BYTEA,
    "contextDigest" TEXT,
    "added" INTEGER NOT NULL DEFAULT 0,
    "changed" INTEGER NOT NULL DEFAULT 0,
    "removed" INTEGER NOT NULL DEFAULT 0,
    "startedBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "appliedAt" TIMESTAMPTZ,

    CONSTRAINT "Import_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportProfile" (
    "key" TEXT NOT NULL,
    "settings" JSONB NOT NULL,

    CONSTRAINT "ImportProfile_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "_owners" (
    "A" TEXT NOT NULL,
    "B" TEXT NOT NULL,

    CONSTRAINT "_owners_AB_pkey" PRIMARY KEY ("A","B")
);

-- CreateTable
CREATE TABLE "_known" (
    "A" TEXT NOT NULL,
    "B" TEXT NOT NULL,

    CONSTRAINT "_known_AB_pkey" PRIMARY KEY ("A","B")
);

-- CreateIndex
CREATE UNIQUE INDEX "Carrier_code_key" ON "Carrier"("code");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "User_ssoSubject_key" ON "User"("ssoSubject");

-- CreateIndex
CREATE INDEX "User_carrierId_idx" ON "User"("carrierId");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "AccessLink_userId_idx" ON "AccessLink"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_tokenHash_key" ON "ApiToken"("tokenHash");

-- CreateIndex
CREATE INDEX "ApiToken_userId_idx" ON "ApiToken"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Terms_validFrom_key" ON "Terms"("validFrom");

-- CreateIndex
CREATE UNIQUE INDEX "ContractLane_carrierId_origin_destination_reference_validFr_key" ON "ContractLane"("carrierId", "origin", "destination", "reference", "validFrom");

-- CreateIndex
CREATE UNIQUE INDEX "Period_startsOn_key" ON "Period"("startsOn");

-- CreateIndex
CREATE INDEX "Report_carrierId_idx" ON "Report"("carrierId");

-- CreateIndex
CREATE INDEX "Report_status_idx" ON "Report"("status");

-- CreateIndex
CREATE UNIQUE INDEX "Report_periodId_carrierId_key" ON "Report"("periodId", "carrierId");

-- CreateIndex
CREATE INDEX "Run_periodId_createdAt_idx" ON "Run"("periodId", "createdAt");

-- CreateIndex
CREATE INDEX "WorkUnit_runId_idx" ON "WorkUnit"("runId");

-- CreateIndex
CREATE UNIQUE INDEX "Settlement_number_key" ON "Settlement"("number");

-- CreateIndex
CREATE UNIQUE INDEX "Settlement_periodId_revision_key" ON "Settlement"("periodId", "revision");

-- CreateIndex
CREATE INDEX "SettlementLine_carrierId_idx" ON "SettlementLine"("carrierId");

-- CreateIndex
CREATE INDEX "Payment_payerId_idx" ON "Payment"("payerId");

-- CreateIndex
CREATE INDEX "Payment_payeeId_idx" ON "Payment"("payeeId");

-- CreateIndex
CREATE UNIQUE INDEX "Payment_settlementId_payerId_payeeId_key" ON "Payment"("settlementId", "payerId", "payeeId");

-- CreateIndex
CREATE INDEX "Adjustment_periodId_idx" ON "Adjustment"("periodId");

-- CreateIndex
CREATE INDEX "Remittance_paymentId_idx" ON "Remittance"("paymentId");

-- CreateIndex
CREATE INDEX "Dispute_periodId_idx" ON "Dispute"("periodId");

-- CreateIndex
CREATE INDEX "DisputeMessage_disputeId_idx" ON "DisputeMessage"("disputeId");

-- CreateIndex
CREATE INDEX "Notice_userId_readAt_idx" ON "Notice"("userId", "readAt");

-- CreateIndex
CREATE UNIQUE INDEX "Notice_userId_key_key" ON "Notice"("userId", "key");

-- CreateIndex
CREATE INDEX "AuditEntry_at_idx" ON "AuditEntry"("at");

-- CreateIndex
CREATE INDEX "Import_carrierId_idx" ON "Import"("carrierId");

-- CreateIndex
CREATE INDEX "_owners_B_index" ON "_owners"("B");

-- CreateIndex
CREATE INDEX "_known_B_index" ON "_known"("B");

-- AddForeignKey
ALTER TABLE "User" ADD CONSTRAINT "User_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TwoStep" ADD CONSTRAINT "TwoStep_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccessLink" ADD CONSTRAINT "AccessLink_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiToken" ADD CONSTRAINT "ApiToken_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Distance" ADD CONSTRAINT "Distance_origin_fkey" FOREIGN KEY ("origin") REFERENCES "Terminal"("code") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Distance" ADD CONSTRAINT "Distance_destination_fkey" FOREIGN KEY ("destination") REFERENCES "Terminal"("code") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FixedShare" ADD CONSTRAINT "FixedShare_termsId_fkey" FOREIGN KEY ("termsId") REFERENCES "Terms"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "FixedShare" ADD CONSTRAINT "FixedShare_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContractLane" ADD CONSTRAINT "ContractLane_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContractLane" ADD CONSTRAINT "ContractLane_origin_fkey" FOREIGN KEY ("origin") REFERENCES "Terminal"("code") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ContractLane" ADD CONSTRAINT "ContractLane_destination_fkey" FOREIGN KEY ("destination") REFERENCES "Terminal"("code") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CostTable" ADD CONSTRAINT "CostTable_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Report" ADD CONSTRAINT "Report_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Report" ADD CONSTRAINT "Report_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReportLane" ADD CONSTRAINT "ReportLane_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "Report"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReportLane" ADD CONSTRAINT "ReportLane_origin_fkey" FOREIGN KEY ("origin") REFERENCES "Terminal"("code") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ReportLane" ADD CONSTRAINT "ReportLane_destination_fkey" FOREIGN KEY ("destination") REFERENCES "Terminal"("code") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_scenarioId_fkey" FOREIGN KEY ("scenarioId") REFERENCES "Scenario"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Run" ADD CONSTRAINT "Run_importId_fkey" FOREIGN KEY ("importId") REFERENCES "Import"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "WorkUnit" ADD CONSTRAINT "WorkUnit_runId_fkey" FOREIGN KEY ("runId") REFERENCES "Run"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Settlement" ADD CONSTRAINT "Settlement_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SettlementLine" ADD CONSTRAINT "SettlementLine_settlementId_fkey" FOREIGN KEY ("settlementId") REFERENCES "Settlement"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SettlementLine" ADD CONSTRAINT "SettlementLine_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_settlementId_fkey" FOREIGN KEY ("settlementId") REFERENCES "Settlement"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_payerId_fkey" FOREIGN KEY ("payerId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Payment" ADD CONSTRAINT "Payment_payeeId_fkey" FOREIGN KEY ("payeeId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Plan" ADD CONSTRAINT "Plan_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Estimate" ADD CONSTRAINT "Estimate_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Estimate" ADD CONSTRAINT "Estimate_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Adjustment" ADD CONSTRAINT "Adjustment_settlementId_fkey" FOREIGN KEY ("settlementId") REFERENCES "Settlement"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Adjustment" ADD CONSTRAINT "Adjustment_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Adjustment" ADD CONSTRAINT "Adjustment_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Remittance" ADD CONSTRAINT "Remittance_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "Payment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Acceptance" ADD CONSTRAINT "Acceptance_settlementId_fkey" FOREIGN KEY ("settlementId") REFERENCES "Settlement"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Acceptance" ADD CONSTRAINT "Acceptance_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Dispute" ADD CONSTRAINT "Dispute_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Dispute" ADD CONSTRAINT "Dispute_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DisputeMessage" ADD CONSTRAINT "DisputeMessage_disputeId_fkey" FOREIGN KEY ("disputeId") REFERENCES "Dispute"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Notice" ADD CONSTRAINT "Notice_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Import" ADD CONSTRAINT "Import_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "_owners" ADD CONSTRAINT "_owners_A_fkey" FOREIGN KEY ("A") REFERENCES "Carrier"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "_owners" ADD CONSTRAINT "_owners_B_fkey" FOREIGN KEY ("B") REFERENCES "Terminal"("code") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "_known" ADD CONSTRAINT "_known_A_fkey" FOREIGN KEY ("A") REFERENCES "Carrier"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "_known" ADD CONSTRAINT "_known_B_fkey" FOREIGN KEY ("B") REFERENCES "Terminal"("code") ON DELETE CASCADE ON UPDATE CASCADE;
