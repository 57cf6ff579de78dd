-- An estimate's figures follow from the contracts and the plan. Those that were settled are in the settlement's inputs.
ALTER TABLE "Estimate" DROP COLUMN "figures";

ALTER TABLE "Period" ADD COLUMN "wasPublished" BOOLEAN NOT NULL DEFAULT false;

-- Only the audit log remembers statements that were withdrawn. It names a period by its days, which an earlier,
-- removed period may have had too.
UPDATE "Period" p SET "wasPublished" = true WHERE status <> 'open' OR (
  SELECT action FROM "AuditEntry"
  WHERE period = to_char(p."startsOn", 'YYYY-MM-DD') || ' to ' || to_char(p."endsOn", 'YYYY-MM-DD')
    AND action IN ('Published a settlement', 'Removed a period')
  ORDER BY number DESC LIMIT 1
) = 'Published a settlement';

CREATE FUNCTION keep_published_period() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' THEN
    NEW."wasPublished" := OLD."wasPublished" OR NEW.status <> 'open';
  ELSIF OLD."wasPublished" THEN
    RAISE EXCEPTION 'A period that was published stays on record';
  END IF;
  RETURN coalesce(NEW, OLD);
END $$;

CREATE TRIGGER keep BEFORE UPDATE OR DELETE ON "Period" FOR EACH ROW EXECUTE FUNCTION keep_published_period();

-- Notifications that lead to a period or a carrier that has been removed.
DELETE FROM "Notice" WHERE
  (path LIKE '/periods/%' AND split_part(path, '/', 3) NOT IN (SELECT id FROM "Period"))
  OR (path LIKE '/bookkeeping/%' AND split_part(path, '/', 3) NOT IN (SELECT id FROM "Carrier"));
