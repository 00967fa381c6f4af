import type { FC } from "hono/jsx";

export const Revision: FC<{ of: { revision: number } }> = ({ of }) => (
  <input type="hidden" name="revision" value={of.revision} />
);

/** A shop or a fulfiller under the revision that its form showed, so that an old page cannot undo a newer edit. */
export function asSeen<Edited extends { revision: number }>(edited: Edited, form: URLSearchParams): Edited {
  return form.get("revision") === String(edited.revision) ? edited : { ...edited, revision: 0 };
}
