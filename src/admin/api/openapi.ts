import type { RouteConfig } from "@asteasolutions/zod-to-openapi";
import { z } from "zod";
import { manifest } from "../../runtime/manifest.js";
import type { AdminContext } from "../context.js";
import type { Operation } from "./operation.js";
import { OPERATIONS } from "./operations.js";

const errorSchema = z
  .object({
    error: z.object({
      code: z.enum(["invalid", "unauthorized", "not-found", "conflict", "internal", "shop-failed"]),
      message: z.string(),
    }),
  })
  .meta({ id: "Error" });

export async function openApiDocument({ shops }: AdminContext): Promise<object> {
  // Loaded only here, since most gateways never need it.
  const { OpenAPIRegistry, OpenApiGeneratorV31 } = await import("@asteasolutions/zod-to-openapi");
  const registry = new OpenAPIRegistry();
  registry.registerComponent("securitySchemes", "adminToken", { type: "http", scheme: "bearer" });
  for (const operation of OPERATIONS) registry.registerPath(toRoute(operation));
  registry.registerPath({
    operationId: "downloadBackup",
    method: "get",
    path: "/backup",
    summary: "Answers the whole database, for `shopimporter restore`",
    responses: { 200: { description: "Done.", content: { "application/gzip": {} } } },
  });
  const drivers = shops.drivers.map(({ id }) => id).join(", ");
  return new OpenApiGeneratorV31(registry.definitions).generateDocument({
    openapi: "3.1.0",
    info: {
      title: "shopimporter-gateway admin API",
      version: manifest().version,
      description: `GET /drivers has the schema of the settings for each driver: ${drivers}.`,
    },
    servers: [{ url: "/api" }],
    security: [{ adminToken: [] }],
  });
}

function toRoute({ id, method, path, summary, query, body, answer, created }: Operation): RouteConfig {
  const json = (schema: z.ZodType): { "application/json": { schema: z.ZodType } } => ({
    "application/json": { schema },
  });
  const parameters = [...path.matchAll(/\{(\w+)\}/g)].map(([, name]) => [name, z.string()]);
  const success: RouteConfig["responses"] = answer
    ? { [created ? 201 : 200]: { description: "Done.", content: json(answer) } }
    : { 204: { description: "Done." } };
  return {
    operationId: id,
    method,
    path,
    summary,
    request: { params: z.object(Object.fromEntries(parameters)), query, body: body && { content: json(body) } },
    responses: { ...success, default: { description: "A failure, with its cause.", content: json(errorSchema) } },
  };
}
