-- Existing terms have no longest wait, and so go on pooling the whole period.
ALTER TABLE "Terms" ADD COLUMN "maxWait" INTEGER;
ALTER TABLE "Terms" ADD CONSTRAINT wait_is_sound CHECK ("maxWait" BETWEEN 0 AND 6);

ALTER TABLE "ContractLane" ADD COLUMN "weekdays" INTEGER[] DEFAULT ARRAY[]::INTEGER[];
ALTER TABLE "ContractLane" ADD CONSTRAINT weekdays_are_sound CHECK (weekdays <@ '{1,2,3,4,5,6,7}');

ALTER TABLE "ReportLane"
  ADD COLUMN "dayTrips" INTEGER[] DEFAULT ARRAY[]::INTEGER[],
  ADD COLUMN "dayPallets" DOUBLE PRECISION[] DEFAULT ARRAY[]::DOUBLE PRECISION[];
ALTER TABLE "ReportLane" ADD CONSTRAINT days_are_sound CHECK (
  cardinality("dayTrips") IN (0, cardinality(days)) AND 0 < ALL ("dayTrips") AND 0 <= ALL ("dayPallets")
  AND cardinality("dayPallets") = CASE WHEN pallets IS NULL THEN 0 ELSE cardinality("dayTrips") END
);

-- A period that is already final counted each member for all of its days, and so do its corrections.
ALTER TABLE "Period" ADD COLUMN "countsOwnDays" BOOLEAN NOT NULL DEFAULT true;
UPDATE "Period" SET "countsOwnDays" = false WHERE status = 'final';
