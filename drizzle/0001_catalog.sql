CREATE TABLE "articles" (
	"shop_id" integer NOT NULL,
	"sku" text NOT NULL,
	"data" jsonb NOT NULL,
	"shop_skus" text[] NOT NULL,
	"refers_to" text[] NOT NULL,
	"image_hashes" text[] NOT NULL,
	"received_at" timestamp (3) with time zone NOT NULL,
	"first_delivered_at" timestamp (3) with time zone,
	CONSTRAINT "articles_shop_id_sku_pk" PRIMARY KEY("shop_id","sku")
);
--> statement-breakpoint
CREATE TABLE "driver_values" (
	"shop_id" integer NOT NULL,
	"key" text NOT NULL,
	"value" text NOT NULL,
	CONSTRAINT "driver_values_shop_id_key_pk" PRIMARY KEY("shop_id","key")
);
--> statement-breakpoint
CREATE TABLE "images" (
	"shop_id" integer NOT NULL,
	"hash" text NOT NULL,
	"token" text NOT NULL,
	"mime_type" text NOT NULL,
	"content" "bytea" NOT NULL,
	CONSTRAINT "images_shop_id_hash_pk" PRIMARY KEY("shop_id","hash"),
	CONSTRAINT "images_token_unique" UNIQUE("token")
);
--> statement-breakpoint
ALTER TABLE "outbox" ADD COLUMN "needs_action" boolean DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE "articles" ADD CONSTRAINT "articles_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "driver_values" ADD CONSTRAINT "driver_values_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "images" ADD CONSTRAINT "images_shop_id_shops_id_fk" FOREIGN KEY ("shop_id") REFERENCES "public"."shops"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "articles_shop_skus" ON "articles" USING gin ("shop_skus");--> statement-breakpoint
CREATE INDEX "articles_refers_to" ON "articles" USING gin ("refers_to");--> statement-breakpoint
CREATE INDEX "articles_image_hashes" ON "articles" USING gin ("image_hashes");