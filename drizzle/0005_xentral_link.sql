CREATE TABLE "link_jobs" (
	"shop_id" integer NOT NULL,
	"name" text NOT NULL,
	"due_at" timestamp (3) with time zone NOT NULL,
	"cursor" text,
	"done_at" timestamp (3) with time zone,
	"error" text,
	"failing_since" timestamp (3) with time zone,
	CONSTRAINT "link_jobs_shop_id_name_pk" PRIMARY KEY("shop_id","name")
);
--> statement-breakpoint
CREATE TABLE "link_notices" (
	"shop_id" integer NOT NULL,
	"kind" text NOT NULL,
	"document_id" text NOT NULL,
	"received_at" timestamp (3) with time zone NOT NULL,
	CONSTRAINT "link_notices_shop_id_kind_document_id_pk" PRIMARY KEY("shop_id","kind","document_id")
);
--> statement-breakpoint
CREATE TABLE "link_orders" (
	"shop_id" integer NOT NULL,
	"reference" text NOT NULL,
	"order_id" bigint NOT NULL,
	"number" text NOT NULL,
	"external_id" text NOT NULL,
	"sent_at" timestamp (3) with time zone,
	"sales_order_id" text,
	"next_look_at" timestamp (3) with time zone,
	CONSTRAINT "link_orders_shop_id_reference_pk" PRIMARY KEY("shop_id","reference")
);
--> statement-breakpoint
CREATE TABLE "link_products" (
	"shop_id" integer NOT NULL,
	"product_id" text NOT NULL,
	"sku" text NOT NULL,
	"counts" text NOT NULL,
	"listed_at" timestamp (3) with time zone NOT NULL,
	"wanted_at" timestamp (3) with time zone,
	"read_at" timestamp (3) with time zone DEFAULT 'epoch' NOT NULL,
	"quantity" integer,
	CONSTRAINT "link_products_shop_id_product_id_pk" PRIMARY KEY("shop_id","product_id")
);
--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "erp_refusal" text;--> statement-breakpoint
ALTER TABLE "link_jobs" ADD CONSTRAINT "link_jobs_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_notices" ADD CONSTRAINT "link_notices_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_orders" ADD CONSTRAINT "link_orders_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_orders" ADD CONSTRAINT "link_orders_order_id_orders_id_fk" FOREIGN KEY ("order_id") REFERENCES "public"."orders"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "link_products" ADD CONSTRAINT "link_products_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "link_orders_number" ON "link_orders" USING btree ("shop_id","number");--> statement-breakpoint
CREATE INDEX "link_orders_order" ON "link_orders" USING btree ("order_id");--> statement-breakpoint
CREATE INDEX "link_orders_due" ON "link_orders" USING btree ("shop_id","next_look_at") WHERE next_look_at is not null;--> statement-breakpoint
CREATE INDEX "link_orders_unsettled" ON "link_orders" USING btree ("shop_id") WHERE sent_at is not null and sales_order_id is null;--> statement-breakpoint
CREATE INDEX "link_products_sweep" ON "link_products" USING btree ("shop_id","read_at");--> statement-breakpoint
CREATE INDEX "link_products_wanted" ON "link_products" USING btree ("shop_id","wanted_at") WHERE wanted_at is not null;