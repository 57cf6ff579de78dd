CREATE TYPE "InvoiceForm" AS ENUM ('gross', 'balance');

CREATE TYPE "TaxCategory" AS ENUM ('S', 'AE', 'O');

CREATE TYPE "SupplyDirection" AS ENUM ('bought', 'supplied');

ALTER TABLE "Alliance" ADD COLUMN "accounting" JSONB,
  ADD COLUMN "invoiceForm" "InvoiceForm",
  ADD COLUMN "legal" JSONB;

ALTER TABLE "Carrier" ADD COLUMN "currency" TEXT,
  ADD COLUMN "legal" JSONB,
  ADD COLUMN "partyNumber" INTEGER;

ALTER TABLE "Remittance" ADD COLUMN "isSetOff" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "Report" ADD COLUMN "stated" JSONB;

ALTER TABLE "Settlement" ADD COLUMN "invoiceForm" "InvoiceForm",
  ADD COLUMN "paysItself" BOOLEAN NOT NULL DEFAULT false;

CREATE TABLE "TaxRule" (
  "id" TEXT NOT NULL,
  "carrierId" TEXT,
  "direction" "SupplyDirection",
  "validFrom" DATE NOT NULL,
  "category" "TaxCategory" NOT NULL,
  "rate" DECIMAL(5,2) NOT NULL,

  CONSTRAINT "TaxRule_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "Invoice" (
  "id" TEXT NOT NULL,
  "sequence" INTEGER NOT NULL,
  "type" TEXT NOT NULL,
  "settlementId" TEXT NOT NULL,
  "carrierId" TEXT NOT NULL,
  "category" "TaxCategory" NOT NULL,
  "rate" DECIMAL(5,2) NOT NULL,
  "net" BIGINT NOT NULL,
  "tax" BIGINT NOT NULL,
  "carrierName" TEXT NOT NULL,
  "companyName" TEXT NOT NULL,

  CONSTRAINT "Invoice_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "InvoiceFile" (
  "invoiceId" TEXT NOT NULL,
  "format" TEXT NOT NULL,
  "content" BYTEA NOT NULL,

  CONSTRAINT "InvoiceFile_pkey" PRIMARY KEY ("invoiceId","format")
);

CREATE TABLE "SentMark" (
  "paymentId" TEXT NOT NULL,
  "sentOn" DATE NOT NULL,

  CONSTRAINT "SentMark_pkey" PRIMARY KEY ("paymentId")
);

CREATE TABLE "BookedTransfer" (
  "key" TEXT NOT NULL,
  "remittances" TEXT[],

  CONSTRAINT "BookedTransfer_pkey" PRIMARY KEY ("key")
);

CREATE TABLE "ExchangeRate" (
  "periodId" TEXT NOT NULL,
  "currency" TEXT NOT NULL,
  "rate" DECIMAL(16,6) NOT NULL,

  CONSTRAINT "ExchangeRate_pkey" PRIMARY KEY ("periodId","currency")
);

CREATE UNIQUE INDEX "Invoice_sequence_key" ON "Invoice"("sequence");

CREATE INDEX "Invoice_settlementId_idx" ON "Invoice"("settlementId");

CREATE INDEX "Invoice_carrierId_idx" ON "Invoice"("carrierId");

CREATE UNIQUE INDEX "Carrier_partyNumber_key" ON "Carrier"("partyNumber");

ALTER TABLE "TaxRule" ADD CONSTRAINT "TaxRule_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_settlementId_fkey" FOREIGN KEY ("settlementId") REFERENCES "Settlement"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Invoice" ADD CONSTRAINT "Invoice_carrierId_fkey" FOREIGN KEY ("carrierId") REFERENCES "Carrier"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "InvoiceFile" ADD CONSTRAINT "InvoiceFile_invoiceId_fkey" FOREIGN KEY ("invoiceId") REFERENCES "Invoice"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "SentMark" ADD CONSTRAINT "SentMark_paymentId_fkey" FOREIGN KEY ("paymentId") REFERENCES "Payment"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "ExchangeRate" ADD CONSTRAINT "ExchangeRate_periodId_fkey" FOREIGN KEY ("periodId") REFERENCES "Period"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "Alliance" ADD CONSTRAINT invoices_need_clearing CHECK ("invoiceForm" IS NULL OR "paymentRoute" = 'clearing');
ALTER TABLE "TaxRule" ADD CONSTRAINT tax_rule_is_sound
  CHECK (("carrierId" IS NULL) = (direction IS NULL) AND (category = 'S') = (rate > 0));
ALTER TABLE "Invoice" ADD CONSTRAINT invoice_is_sound
  CHECK (sequence > 0 AND net > 0 AND tax >= 0 AND type IN ('380', '381', '389', '261'));
ALTER TABLE "ExchangeRate" ADD CONSTRAINT rate_is_sound CHECK (rate > 0);

CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON "Invoice" EXECUTE FUNCTION append_only();
CREATE TRIGGER keep BEFORE UPDATE OR DELETE OR TRUNCATE ON "InvoiceFile" EXECUTE FUNCTION append_only();
