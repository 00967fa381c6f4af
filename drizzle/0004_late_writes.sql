DROP INDEX "outbox_due";--> statement-breakpoint
ALTER TABLE "stock_levels" ADD COLUMN "sending_since" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "stock_levels" ADD COLUMN "doubt_since" timestamp (3) with time zone;--> statement-breakpoint
CREATE INDEX "outbox_untried" ON "outbox" USING btree ("shop_id","kind","id") WHERE state = 'pending' and attempts = 0;--> statement-breakpoint
CREATE INDEX "outbox_failing" ON "outbox" USING btree ("shop_id","kind") WHERE failing_since is not null;--> statement-breakpoint
CREATE INDEX "stock_levels_in_doubt" ON "stock_levels" USING btree ("shop_id") WHERE doubt_since is not null;--> statement-breakpoint
CREATE INDEX "outbox_due" ON "outbox" USING btree ("shop_id","kind","next_attempt_at") WHERE state = 'pending';