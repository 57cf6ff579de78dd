ALTER TYPE "CostSource" ADD VALUE 'orders';
CREATE TYPE "HoursRegime" AS ENUM ('eu', 'us', 'none');
CREATE TYPE "RoundSpan" AS ENUM ('day', 'week');

ALTER TABLE "Alliance" ADD COLUMN "timeZone" TEXT;
ALTER TABLE "Settlement" ADD COLUMN "tours" JSONB;

ALTER TABLE "Distance" ADD COLUMN "minutes" INTEGER;
ALTER TABLE "Distance" ADD CONSTRAINT minutes_are_sound CHECK (minutes > 0);

ALTER TABLE "Terms"
  ADD COLUMN "kmRate" DECIMAL(14,4) NOT NULL DEFAULT 1.5,
  ADD COLUMN "tourRate" DECIMAL(14,4) NOT NULL DEFAULT 150,
  ADD COLUMN "outsourceFactor" DECIMAL(14,4) NOT NULL DEFAULT 2,
  ADD COLUMN "speed" DOUBLE PRECISION NOT NULL DEFAULT 65,
  ADD COLUMN "driverHours" "HoursRegime" NOT NULL DEFAULT 'eu',
  ADD COLUMN "round" "RoundSpan" NOT NULL DEFAULT 'day';
ALTER TABLE "Terms" ADD CONSTRAINT tour_terms_are_sound
  CHECK ("kmRate" > 0 AND "tourRate" >= 0 AND "outsourceFactor" > 0 AND speed > 0);
-- The speed is in the alliance's own unit.
UPDATE "Terms" SET speed = 40 WHERE EXISTS (SELECT FROM "Alliance" WHERE units = 'imperial');

ALTER TABLE "Report"
  ADD COLUMN "tours" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "outsourcedOrders" INTEGER NOT NULL DEFAULT 0,
  ADD COLUMN "outsourcedKm" INTEGER NOT NULL DEFAULT 0;
ALTER TABLE "Report" ADD CONSTRAINT tours_are_not_negative CHECK (least(tours, "outsourcedOrders", "outsourcedKm") >= 0);

CREATE TABLE "ReportOrder" (
  "reportId" TEXT NOT NULL,
  "reference" TEXT NOT NULL,
  "day" TEXT NOT NULL,
  "origin" TEXT NOT NULL,
  "originLatitude" DOUBLE PRECISION,
  "originLongitude" DOUBLE PRECISION,
  "destination" TEXT NOT NULL,
  "destinationLatitude" DOUBLE PRECISION,
  "destinationLongitude" DOUBLE PRECISION,
  "pallets" DOUBLE PRECISION NOT NULL,
  "weight" DOUBLE PRECISION,
  "pickupFrom" TEXT,
  "pickupUntil" TEXT,
  "deliveryFrom" TEXT,
  "deliveryUntil" TEXT,
  "pickupMinutes" INTEGER NOT NULL,
  "deliveryMinutes" INTEGER NOT NULL,
  "ownOnly" BOOLEAN NOT NULL,
  "revenue" BIGINT,

  CONSTRAINT "ReportOrder_pkey" PRIMARY KEY ("reportId", "reference"),
  CONSTRAINT order_is_sound CHECK (
    pallets >= 0 AND weight >= 0 AND revenue >= 0 AND least("pickupMinutes", "deliveryMinutes") >= 0
    AND "pickupUntil" COLLATE "C" >= "pickupFrom" AND "deliveryUntil" COLLATE "C" >= "deliveryFrom"
    AND ("originLatitude" IS NULL) = ("originLongitude" IS NULL)
    AND ("destinationLatitude" IS NULL) = ("destinationLongitude" IS NULL)
  )
);
ALTER TABLE "ReportOrder" ADD CONSTRAINT "ReportOrder_reportId_fkey"
  FOREIGN KEY ("reportId") REFERENCES "Report"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TABLE "CarrierFleet" (
  "id" TEXT NOT NULL,
  "carrierId" TEXT NOT NULL,
  "depot" TEXT NOT NULL,
  "depotLatitude" DOUBLE PRECISION,
  "depotLongitude" DOUBLE PRECISION,
  "trucks" INTEGER NOT NULL,
  "capacity" DOUBLE PRECISION NOT NULL,
  "maxWeight" DOUBLE PRECISION,
  "availableFrom" TEXT,
  "availableUntil" TEXT,
  "workingDays" INTEGER[],
  "opens" TEXT NOT NULL,
  "closes" TEXT NOT NULL,
  "mostDaysAway" INTEGER NOT NULL,

  CONSTRAINT "CarrierFleet_pkey" PRIMARY KEY ("id"),
  CONSTRAINT fleet_is_sound CHECK (
    trucks >= 0 AND capacity > 0 AND "maxWeight" > 0 AND "mostDaysAway" > 0 AND "workingDays" <@ '{1,2,3,4,5,6,7}'
    AND "availableUntil" COLLATE "C" >= "availableFrom" AND ("depotLatitude" IS NULL) = ("depotLongitude" IS NULL)
  )
);
CREATE INDEX "CarrierFleet_carrierId_idx" ON "CarrierFleet"("carrierId");
ALTER TABLE "CarrierFleet" ADD CONSTRAINT "CarrierFleet_carrierId_fkey"
  FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

CREATE TABLE "SavedAddress" (
  "carrierId" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "latitude" DOUBLE PRECISION NOT NULL,
  "longitude" DOUBLE PRECISION NOT NULL,

  CONSTRAINT "SavedAddress_pkey" PRIMARY KEY ("carrierId", "name")
);
ALTER TABLE "SavedAddress" ADD CONSTRAINT "SavedAddress_carrierId_fkey"
  FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
