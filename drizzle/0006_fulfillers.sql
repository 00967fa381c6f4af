CREATE TABLE "deliveries" (
	"id" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "deliveries_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"fulfiller_id" integer NOT NULL,
	"instance" text NOT NULL,
	"note_id" text NOT NULL,
	"number" text NOT NULL,
	"shop_order_number" text,
	"state" text NOT NULL,
	"reason" text,
	"version" integer DEFAULT 1 NOT NULL,
	"round" integer DEFAULT 1 NOT NULL,
	"terms" text,
	"approved" boolean DEFAULT false NOT NULL,
	"committed_at" timestamp (3) with time zone,
	"reference" text,
	"parcels" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"tracking_sent_at" timestamp (3) with time zone,
	"followed_at" timestamp (3) with time zone DEFAULT 'epoch' NOT NULL,
	"created_at" timestamp (3) with time zone NOT NULL,
	"updated_at" timestamp (3) with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "fulfiller_jobs" (
	"fulfiller_id" integer NOT NULL,
	"name" text NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"cursor" text,
	"done_at" timestamp (3) with time zone,
	"error" text,
	"failing_since" timestamp (3) with time zone,
	CONSTRAINT "fulfiller_jobs_fulfiller_id_name_pk" PRIMARY KEY("fulfiller_id","name")
);
--> statement-breakpoint
CREATE TABLE "fulfiller_values" (
	"fulfiller_id" integer NOT NULL,
	"key" text NOT NULL,
	"value" text NOT NULL,
	"expires_at" timestamp (3) with time zone,
	CONSTRAINT "fulfiller_values_fulfiller_id_key_pk" PRIMARY KEY("fulfiller_id","key")
);
--> statement-breakpoint
CREATE TABLE "fulfillers" (
	"id" integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "fulfillers_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 2147483647 START WITH 1 CACHE 1),
	"slug" text NOT NULL,
	"driver" text NOT NULL,
	"sealed" text NOT NULL,
	"options" jsonb NOT NULL,
	"shop_id" integer,
	"revision" integer DEFAULT 1 NOT NULL,
	"since" timestamp (3) with time zone NOT NULL,
	"restored_at" timestamp (3) with time zone,
	CONSTRAINT "fulfillers_slug_unique" UNIQUE("slug")
);
--> statement-breakpoint
ALTER TABLE "outbox" ALTER COLUMN "shop_id" DROP NOT NULL;--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "fulfiller_id" integer;--> statement-breakpoint
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_fulfiller_id_fulfillers_id_fk" FOREIGN KEY ("fulfiller_id") REFERENCES "public"."fulfillers"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fulfiller_jobs" ADD CONSTRAINT "fulfiller_jobs_fulfiller_id_fulfillers_id_fk" FOREIGN KEY ("fulfiller_id") REFERENCES "public"."fulfillers"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fulfiller_values" ADD CONSTRAINT "fulfiller_values_fulfiller_id_fulfillers_id_fk" FOREIGN KEY ("fulfiller_id") REFERENCES "public"."fulfillers"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fulfillers" ADD CONSTRAINT "fulfillers_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "deliveries_note" ON "deliveries" USING btree ("instance","note_id");--> statement-breakpoint
CREATE INDEX "deliveries_state" ON "deliveries" USING btree ("fulfiller_id","state");--> statement-breakpoint
CREATE INDEX "deliveries_number" ON "deliveries" USING btree ("fulfiller_id","number");--> statement-breakpoint
CREATE INDEX "deliveries_shop_order" ON "deliveries" USING btree ("fulfiller_id","shop_order_number");--> statement-breakpoint
ALTER TABLE "outbox" ADD CONSTRAINT "outbox_fulfiller_id_fulfillers_id_fk" FOREIGN KEY ("fulfiller_id") REFERENCES "public"."fulfillers"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "outbox_fulfiller" ON "outbox" USING btree ("fulfiller_id","kind","key") WHERE fulfiller_id is not null;