import type { Child } from "hono/jsx";
import type { JSX } from "hono/jsx/jsx-runtime";

export interface Column<Row> {
  label: string;
  cell(row: Row): Child;
  /** A `figure` is aligned right, and `wide` takes the room that is left. */
  kind?: "figure" | "wide";
}

/** On a phone each row becomes a block, in which the cells show their labels. */
export function Table<Row>({
  columns,
  rows,
  empty,
}: {
  columns: Column<Row>[];
  rows: Row[];
  empty?: string;
}): JSX.Element {
  if (rows.length === 0) return <p class="empty">{empty}</p>;
  return (
    <table>
      <thead>
        <tr>
          {columns.map(({ label, kind }) => (
            <th scope="col" class={kind}>
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr>
            {columns.map(({ label, kind, cell }) => (
              <td class={kind} data-label={label}>
                <div>{cell(row)}</div>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
