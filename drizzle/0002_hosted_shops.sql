CREATE TABLE "catalog_categories" (
	"shop_id" integer NOT NULL,
	"id" text NOT NULL,
	"parent_id" text,
	"name" text NOT NULL,
	CONSTRAINT "catalog_categories_shop_id_id_pk" PRIMARY KEY("shop_id","id")
);
--> statement-breakpoint
CREATE TABLE "catalog_items" (
	"position" bigint PRIMARY KEY GENERATED ALWAYS AS IDENTITY (sequence name "catalog_items_position_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"shop_id" integer NOT NULL,
	"id" text NOT NULL,
	"sku" text NOT NULL,
	"family" text NOT NULL,
	"currency" text NOT NULL,
	"category_ids" text[] NOT NULL,
	"search_text" text NOT NULL,
	"data" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "driver_values" ADD COLUMN "expires_at" timestamp (3) with time zone;--> statement-breakpoint
ALTER TABLE "images" ADD COLUMN "thumbnail" "bytea";--> statement-breakpoint
ALTER TABLE "orders" ADD COLUMN "consignments" jsonb DEFAULT '[]'::jsonb NOT NULL;--> statement-breakpoint
ALTER TABLE "catalog_categories" ADD CONSTRAINT "catalog_categories_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "catalog_items" ADD CONSTRAINT "catalog_items_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "catalog_items_sku" ON "catalog_items" USING btree ("shop_id","sku");--> statement-breakpoint
CREATE UNIQUE INDEX "catalog_items_id" ON "catalog_items" USING btree ("shop_id","id");--> statement-breakpoint
CREATE INDEX "catalog_items_order" ON "catalog_items" USING btree ("shop_id","currency","position");--> statement-breakpoint
CREATE INDEX "catalog_items_family" ON "catalog_items" USING btree ("shop_id","family");--> statement-breakpoint
CREATE INDEX "catalog_items_categories" ON "catalog_items" USING gin ("category_ids");--> statement-breakpoint
CREATE INDEX "articles_parent" ON "articles" USING btree ("shop_id",(data ->> 'parentSku'));--> statement-breakpoint
CREATE INDEX "driver_values_expiry" ON "driver_values" USING btree ("expires_at") WHERE expires_at is not null;--> statement-breakpoint
-- Uncompressed, a search reads it three times as fast.
ALTER TABLE "catalog_items" ALTER COLUMN "search_text" SET STORAGE MAIN;
