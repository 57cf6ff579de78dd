ALTER TYPE "RunKind" ADD VALUE 'study';

ALTER TABLE "Run" ADD COLUMN "studyId" TEXT;

CREATE TABLE "PostcodeList" (
  "country" TEXT NOT NULL,
  "size" INTEGER NOT NULL,
  "lines" TEXT NOT NULL,

  CONSTRAINT "PostcodeList_pkey" PRIMARY KEY ("country")
);

CREATE TABLE "Study" (
  "id" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "terms" JSONB NOT NULL,
  "withMembers" BOOLEAN NOT NULL,
  "readings" JSONB,
  "result" JSONB,
  "createdAt" TIMESTAMPTZ NOT NULL DEFAULT CURRENT_TIMESTAMP,
  "adoptedAt" TIMESTAMPTZ,

  CONSTRAINT "Study_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "StudyFirm" (
  "id" TEXT NOT NULL,
  "studyId" TEXT NOT NULL,
  "code" TEXT NOT NULL,
  "name" TEXT NOT NULL,
  "fileName" TEXT,
  "file" BYTEA,
  "settings" JSONB NOT NULL,
  "statedCost" BIGINT,
  "tokenHash" TEXT,
  "linkExpires" TIMESTAMPTZ,

  CONSTRAINT "StudyFirm_pkey" PRIMARY KEY ("id")
);

CREATE UNIQUE INDEX "StudyFirm_tokenHash_key" ON "StudyFirm"("tokenHash");

CREATE UNIQUE INDEX "StudyFirm_studyId_code_key" ON "StudyFirm"("studyId", "code");

ALTER TABLE "Run" ADD CONSTRAINT "Run_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

ALTER TABLE "StudyFirm" ADD CONSTRAINT "StudyFirm_studyId_fkey" FOREIGN KEY ("studyId") REFERENCES "Study"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

