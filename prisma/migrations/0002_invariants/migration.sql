-- What Prisma's schema cannot say. The use cases check the same things first, to explain them in words.

ALTER TABLE "Alliance" ADD CONSTRAINT one_alliance CHECK (id = 1);
ALTER TABLE "Carrier" ADD CONSTRAINT leaves_after_joining CHECK ("leftOn" >= "joinedOn");
ALTER TABLE "User" ADD CONSTRAINT carrier_roles_have_a_carrier
  CHECK ((role IN ('manager', 'staff')) = ("carrierId" IS NOT NULL));
ALTER TABLE "Distance" ADD CONSTRAINT distance_is_sound CHECK (origin <> destination AND km > 0);
ALTER TABLE "ContractLane" ADD CONSTRAINT contract_is_sound
  CHECK (origin <> destination AND trips > 0 AND pallets >= 0 AND revenue >= 0 AND "validTo" >= "validFrom");
ALTER TABLE "ReportLane" ADD CONSTRAINT lane_is_sound
  CHECK (origin <> destination AND trips > 0 AND pallets >= 0 AND revenue >= 0);
ALTER TABLE "Report" ADD CONSTRAINT report_is_not_negative
  CHECK (least(fuel, drivers, vehicles, tolls, handling, other, "loadedKm", "emptyKm", "palletsCrossDocked") >= 0);
ALTER TABLE "Period" ADD CONSTRAINT period_is_sound CHECK ("endsOn" >= "startsOn" AND "priceIndex" > 0);
ALTER TABLE "Period" ADD CONSTRAINT periods_never_overlap
  EXCLUDE USING gist (daterange("startsOn", "endsOn", '[]') WITH &&);
ALTER TABLE "SettlementLine" ADD CONSTRAINT line_adds_up
  CHECK ("netCost" = "standAloneCost" - share AND balance = "costBorne" - "netCost");
ALTER TABLE "Remittance" ADD CONSTRAINT remittance_is_sound CHECK (amount <> 0);
ALTER TABLE "Payment" ADD CONSTRAINT payment_is_sound CHECK (amount > 0 AND "payerId" IS DISTINCT FROM "payeeId");

CREATE FUNCTION guard_settlement() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP <> 'INSERT' AND OLD.status = 'final' THEN
    RAISE EXCEPTION 'A final settlement never changes';
  END IF;
  IF TG_OP <> 'DELETE' AND NEW.status = 'final' AND NOT coalesce((
    SELECT sum(balance) = 0 AND sum(adjustment) = 0 AND sum(share) = NEW."realisedSavings"
    FROM "SettlementLine" WHERE "settlementId" = NEW.id
  ), false) THEN
    RAISE EXCEPTION 'A final settlement must balance';
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;

CREATE FUNCTION guard_settlement_part() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  parent "SettlementStatus";
BEGIN
  -- FOR SHARE makes a change that races with finalising wait for its outcome.
  FOR parent IN SELECT status FROM "Settlement" WHERE id IN (OLD."settlementId", NEW."settlementId") FOR SHARE LOOP
    IF parent = 'final' THEN
      RAISE EXCEPTION 'A final settlement never changes';
    END IF;
  END LOOP;
  RETURN coalesce(NEW, OLD);
END $$;

CREATE FUNCTION refuse_truncate() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A final settlement never changes';
END $$;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "Settlement" FOR EACH ROW EXECUTE FUNCTION guard_settlement();
CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "SettlementLine" FOR EACH ROW EXECUTE FUNCTION guard_settlement_part();
CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "Payment" FOR EACH ROW EXECUTE FUNCTION guard_settlement_part();
CREATE TRIGGER keep BEFORE TRUNCATE ON "SettlementLine" EXECUTE FUNCTION refuse_truncate();
CREATE TRIGGER keep BEFORE TRUNCATE ON "Payment" EXECUTE FUNCTION refuse_truncate();

-- An adjustment may only move between periods that are not final, which is what carries it exactly once.
CREATE FUNCTION guard_adjustment() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE'
    OR (TG_OP = 'UPDATE' AND (OLD."settlementId", OLD."carrierId", OLD.amount) <> (NEW."settlementId", NEW."carrierId", NEW.amount))
    OR EXISTS (SELECT FROM "Period" WHERE id IN (OLD."periodId", NEW."periodId") AND status = 'final') THEN
    RAISE EXCEPTION 'A final settlement never changes';
  END IF;
  RETURN NEW;
END $$;

CREATE FUNCTION append_only() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% is append-only', TG_TABLE_NAME;
END $$;

CREATE TRIGGER guard BEFORE INSERT OR UPDATE OR DELETE ON "Adjustment" FOR EACH ROW EXECUTE FUNCTION guard_adjustment();
CREATE TRIGGER keep BEFORE TRUNCATE ON "Adjustment" EXECUTE FUNCTION refuse_truncate();
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON "AuditEntry" EXECUTE FUNCTION append_only();
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON "Remittance" EXECUTE FUNCTION append_only();
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON "DisputeMessage" EXECUTE FUNCTION append_only();

CREATE FUNCTION refuse_new_measures() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The currency and the units never change';
END $$;

CREATE TRIGGER guard BEFORE UPDATE OF currency, "currencyDigits", units ON "Alliance" EXECUTE FUNCTION refuse_new_measures();
