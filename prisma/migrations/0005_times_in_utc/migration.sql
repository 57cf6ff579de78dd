-- Changes no table. It records that this database's times are in UTC, so that lib/runtime/mend-times.ts looks at it
-- only once, and so that no version that could store them otherwise opens it again.
SELECT 1;
