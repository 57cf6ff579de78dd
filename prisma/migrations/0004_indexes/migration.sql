CREATE INDEX "Report_status_idx" ON "Report"("status");
CREATE INDEX "Payment_payerId_idx" ON "Payment"("payerId");
CREATE INDEX "Payment_payeeId_idx" ON "Payment"("payeeId");
CREATE INDEX "Notice_userId_readAt_idx" ON "Notice"("userId", "readAt");
