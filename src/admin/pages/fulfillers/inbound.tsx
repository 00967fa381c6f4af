import { Hono } from "hono";
import type { AdminContext } from "../../context.js";
import type { FulfillerEnv } from "./view.js";

export function inboundPages(_admin: AdminContext): Hono<FulfillerEnv> {
  return new Hono<FulfillerEnv>();
}
