export interface Page<Item, Cursor> {
  items: Item[];
  /** Where the next page starts, or null on the last one. */
  next: Cursor | null;
}

/** Loads one page, by asking for one row more than fits. */
export async function loadPage<Row, Cursor>(
  limit: number,
  load: (limit: number) => Promise<Row[]>,
  cursorOf: (row: Row) => Cursor,
): Promise<Page<Row, Cursor>> {
  const rows = await load(limit + 1);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { items: rows.slice(0, limit), next: last === undefined ? null : cursorOf(last) };
}
