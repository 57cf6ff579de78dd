CREATE TYPE "TourStatus" AS ENUM ('offered', 'accepted', 'started', 'run', 'declined', 'withdrawn');

CREATE TYPE "LoadLeg" AS ENUM ('direct', 'first', 'second');

CREATE TYPE "LoadStatus" AS ENUM ('planned', 'recorded', 'objected', 'confirmed');

CREATE TYPE "ClaimStatus" AS ENUM ('open', 'approved', 'rejected');

ALTER TYPE "Basis" ADD VALUE 'record';

ALTER TYPE "RunKind" ADD VALUE 'dispatch';

ALTER TABLE "Alliance" ADD COLUMN "confirmDays" INTEGER NOT NULL DEFAULT 3,
  ADD COLUMN "cutOff" TEXT NOT NULL DEFAULT '16:00',
  ADD COLUMN "dispatchDays" INTEGER NOT NULL DEFAULT 7,
  ADD COLUMN "dispatchFrom" DATE;

ALTER TABLE "Period" ADD COLUMN "recordClosed" BOOLEAN NOT NULL DEFAULT false,
  ADD COLUMN "recordHeld" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Report" ADD COLUMN "ownRate" DECIMAL(14,4),
  ADD COLUMN "ownRateCost" BIGINT NOT NULL DEFAULT 0,
  ADD COLUMN "subcontractors" BIGINT NOT NULL DEFAULT 0;

ALTER TABLE "Settlement" ADD COLUMN "aloneTours" JSONB;

CREATE TABLE "Evidence" (
  "id" TEXT NOT NULL,
  "periodId" TEXT NOT NULL,
  "carrierId" TEXT NOT NULL,
  "fileName" TEXT NOT NULL,
  "size" INTEGER NOT NULL,
  "digest" TEXT NOT NULL,
  "content" BYTEA NOT NULL,
  "addedAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,

  CONSTRAINT "Evidence_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Dock" (
  "id" TEXT NOT NULL,
  "place" TEXT NOT NULL,
  "carrierId" TEXT,
  "address" TEXT NOT NULL,
  "contact" TEXT NOT NULL,
  "days" INTEGER[],
  "opens" TEXT,
  "closes" TEXT,
  "cutOff" TEXT,

  CONSTRAINT "Dock_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "LaneBooking" (
  "carrierId" TEXT NOT NULL,
  "day" TEXT NOT NULL,
  "origin" TEXT NOT NULL,
  "destination" TEXT NOT NULL,
  "pallets" DOUBLE PRECISION NOT NULL,

  CONSTRAINT "LaneBooking_pkey" PRIMARY KEY ("day","carrierId","origin","destination")
);

CREATE TABLE "PlannedDay" (
  "day" TEXT NOT NULL,
  "isFrozen" BOOLEAN NOT NULL DEFAULT false,

  CONSTRAINT "PlannedDay_pkey" PRIMARY KEY ("day")
);

CREATE TABLE "DispatchPlan" (
  "isReleased" BOOLEAN NOT NULL,
  "digest" TEXT NOT NULL,
  "summary" JSONB NOT NULL,
  "workings" JSONB NOT NULL,
  "proposal" JSONB,
  "madeAt" TIMESTAMPTZ NOT NULL,

  CONSTRAINT "DispatchPlan_pkey" PRIMARY KEY ("isReleased")
);

CREATE TABLE "Tour" (
  "id" TEXT NOT NULL,
  "number" INTEGER NOT NULL,
  "periodId" TEXT NOT NULL,
  "carrierId" TEXT NOT NULL,
  "depot" TEXT NOT NULL,
  "truck" INTEGER NOT NULL,
  "leavesAt" TEXT NOT NULL,
  "backAt" TEXT NOT NULL,
  "km" DOUBLE PRECISION NOT NULL,
  "emptyKm" DOUBLE PRECISION NOT NULL,
  "route" JSONB NOT NULL,
  "status" "TourStatus" NOT NULL DEFAULT 'offered',
  "reason" TEXT,
  "declinedCargo" TEXT[] DEFAULT ARRAY[]::TEXT[],

  CONSTRAINT "Tour_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "TourLoad" (
  "id" TEXT NOT NULL,
  "periodId" TEXT NOT NULL,
  "carrierId" TEXT NOT NULL,
  "reference" TEXT NOT NULL,
  "day" TEXT NOT NULL,
  "origin" TEXT NOT NULL,
  "destination" TEXT NOT NULL,
  "via" TEXT,
  "order" JSONB,
  "revenue" BIGINT,
  "leg" "LoadLeg" NOT NULL,
  "pallets" DOUBLE PRECISION NOT NULL,
  "accepted" DOUBLE PRECISION,
  "truckload" TEXT,
  "km" DOUBLE PRECISION NOT NULL,
  "handlerId" TEXT,
  "tourId" TEXT,
  "haul" TEXT,
  "reason" TEXT,
  "status" "LoadStatus" NOT NULL DEFAULT 'planned',
  "taken" DOUBLE PRECISION,
  "confirmBy" TEXT,
  "counted" DOUBLE PRECISION,
  "objection" TEXT,
  "decision" TEXT,

  CONSTRAINT "TourLoad_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "CostClaim" (
  "id" TEXT NOT NULL,
  "periodId" TEXT NOT NULL,
  "carrierId" TEXT NOT NULL,
  "tourId" TEXT,
  "amount" BIGINT NOT NULL,
  "reason" TEXT NOT NULL,
  "status" "ClaimStatus" NOT NULL DEFAULT 'open',
  "answer" TEXT,

  CONSTRAINT "CostClaim_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "Evidence_periodId_carrierId_idx" ON "Evidence"("periodId", "carrierId");

CREATE UNIQUE INDEX "Dock_place_carrierId_key" ON "Dock"("place", "carrierId");

CREATE UNIQUE INDEX "Tour_number_key" ON "Tour"("number");

CREATE INDEX "Tour_backAt_idx" ON "Tour"("backAt");

CREATE INDEX "Tour_carrierId_backAt_idx" ON "Tour"("carrierId", "backAt");

CREATE INDEX "Tour_periodId_status_idx" ON "Tour"("periodId", "status");

CREATE INDEX "TourLoad_tourId_idx" ON "TourLoad"("tourId");

CREATE INDEX "TourLoad_periodId_status_idx" ON "TourLoad"("periodId", "status");

CREATE INDEX "TourLoad_carrierId_day_idx" ON "TourLoad"("carrierId", "day");

CREATE INDEX "TourLoad_day_idx" ON "TourLoad"("day");

CREATE INDEX "TourLoad_status_idx" ON "TourLoad"("status");

CREATE INDEX "CostClaim_periodId_idx" ON "CostClaim"("periodId");

ALTER TABLE "Evidence" ADD CONSTRAINT "Evidence_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Evidence" ADD CONSTRAINT "Evidence_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Dock" ADD CONSTRAINT "Dock_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "LaneBooking" ADD CONSTRAINT "LaneBooking_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Tour" ADD CONSTRAINT "Tour_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Tour" ADD CONSTRAINT "Tour_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "TourLoad" ADD CONSTRAINT "TourLoad_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "TourLoad" ADD CONSTRAINT "TourLoad_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "TourLoad" ADD CONSTRAINT "TourLoad_handlerId_fkey" FOREIGN KEY ("handlerId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "TourLoad" ADD CONSTRAINT "TourLoad_tourId_fkey" FOREIGN KEY ("tourId") REFERENCES "Tour"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "CostClaim" ADD CONSTRAINT "CostClaim_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "CostClaim" ADD CONSTRAINT "CostClaim_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "CostClaim" ADD CONSTRAINT "CostClaim_tourId_fkey" FOREIGN KEY ("tourId") REFERENCES "Tour"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Alliance" ADD CONSTRAINT dispatch_has_a_clock CHECK ("dispatchFrom" IS NULL OR "timeZone" IS NOT NULL);
ALTER TABLE "Report" ADD CONSTRAINT more_costs_are_not_negative CHECK (least(subcontractors, "ownRateCost", "ownRate") >= 0);
ALTER TABLE "LaneBooking" ADD CONSTRAINT booking_is_sound CHECK (origin <> destination AND pallets >= 0);
ALTER TABLE "Tour" ADD CONSTRAINT tour_is_sound
  CHECK (truck > 0 AND "backAt" COLLATE "C" >= "leavesAt" AND "emptyKm" BETWEEN 0 AND km);
ALTER TABLE "TourLoad" ADD CONSTRAINT load_is_sound CHECK (
  least(pallets, taken, counted, km) >= 0 AND (status = 'planned') = (taken IS NULL)
  AND ("tourId" IS NULL) = (haul IS NULL) AND (leg = 'direct' OR via IS NOT NULL)
);
ALTER TABLE "CostClaim" ADD CONSTRAINT claim_is_sound CHECK (amount > 0);
