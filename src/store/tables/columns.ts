import { bigint, timestamp } from "drizzle-orm/pg-core";

export const instant = () => timestamp({ withTimezone: true, precision: 3 });
export const rowId = () => bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity();
