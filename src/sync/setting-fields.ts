import { z } from "zod";

/** The part of JSON Schema by which settings are hidden, edited and explained. */
export const settingFieldSchema = z.object({
  type: z.unknown().optional(),
  format: z.string().optional(),
  title: z.string().optional(),
  description: z.string().optional(),
  enum: z.array(z.unknown()).optional(),
  default: z.unknown().optional(),
  secret: z.boolean().optional(),
  /** Like a secret, it outlasts an edit of its list that does not name it. */
  kept: z.boolean().optional(),
  generated: z.boolean().optional(),
  required: z.array(z.string()).optional(),
  get properties(): z.ZodOptional<z.ZodRecord<z.ZodString, typeof settingFieldSchema>> {
    return z.record(z.string(), settingFieldSchema).optional();
  },
  get items(): z.ZodOptional<typeof settingFieldSchema> {
    return settingFieldSchema.optional();
  },
});

export type SettingField = z.output<typeof settingFieldSchema>;
export type Values = Record<string, unknown>;

export function toJsonSchema(schema: z.ZodType): Values {
  return z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
}

export function fieldsOf(schema: z.ZodType): SettingField {
  return settingFieldSchema.parse(toJsonSchema(schema));
}

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The field of that name, and not something that every object has. */
export function subfield({ properties = {} }: SettingField, name: string): SettingField | undefined {
  return Object.hasOwn(properties, name) ? properties[name] : undefined;
}
