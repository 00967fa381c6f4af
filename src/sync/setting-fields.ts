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
  const json = toJsonSchema(schema);
  return settingFieldSchema.parse(withSecretsRaised(json, mentionsSecret(json.$defs)));
}

function mentionsSecret(json: unknown): boolean {
  return (
    typeof json === "object" &&
    json !== null &&
    Object.entries(json).some(([key, value]) => (key === "secret" && value === true) || mentionsSecret(value))
  );
}

/** Only groups and lists of them are walked. Any other field is secret as a whole if a secret is anywhere in it. */
function withSecretsRaised(field: unknown, definitionsAreSecret: boolean): unknown {
  if (!isValues(field)) return field;
  const raised = (child: unknown): unknown => withSecretsRaised(child, definitionsAreSecret);
  if (isValues(field.properties)) {
    return {
      ...field,
      properties: Object.fromEntries(Object.entries(field.properties).map(([name, child]) => [name, raised(child)])),
    };
  }
  if (isValues(field.items) && field.items.properties) return { ...field, items: raised(field.items) };
  const isSecret = mentionsSecret(field) || (definitionsAreSecret && JSON.stringify(field).includes('"$ref"'));
  return isSecret ? { ...field, secret: true } : field;
}

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The field of that name, and not something that every object has. */
export function subfield({ properties = {} }: SettingField, name: string): SettingField | undefined {
  return Object.hasOwn(properties, name) ? properties[name] : undefined;
}
