/** A field that is `undefined` stays out of the JSON, and so stays as it is in the shop. */
export type Row = Record<string, unknown>;

export interface Change {
  action: "upsert" | "delete";
  entity: string;
  row: Row;
}

export function upsert(entity: string, row: Row): Change {
  return { action: "upsert", entity, row };
}

export function remove(entity: string, row: Row): Change {
  return { action: "delete", entity, row };
}

/** The body of a sync request. Rows keep their order, and one that several articles bring along is sent once. */
export function toOperations(changes: Change[]): { action: string; entity: string; payload: Row[] }[] {
  const operations = new Map<string, { action: string; entity: string; payload: Row[] }>();
  for (const { action, entity, row } of new Map(changes.map((change) => [JSON.stringify(change), change])).values()) {
    const operation = operations.get(`${action} ${entity}`) ?? { action, entity, payload: [] };
    operation.payload.push(row);
    operations.set(`${action} ${entity}`, operation);
  }
  // "delete" sorts first, which frees unique keys for the rows that replace the old ones.
  return [...operations.values()].sort((a, b) => a.action.localeCompare(b.action));
}
