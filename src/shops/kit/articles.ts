import type { FieldGroup } from "./settings.js";

/** A lasting fault of one article, in words for the merchant. The others in its batch go on. */
export class ArticleProblem extends Error {
  override readonly name = "ArticleProblem";
}

export interface WriteTarget {
  settings: { overwrite: readonly FieldGroup[] };
  /** The shop's record. Absent when it is created, which takes all fields. */
  present: object | undefined;
}

/** Whether an export may write this group of fields. */
export function writes({ settings, present }: WriteTarget, group: FieldGroup): boolean {
  return !present || settings.overwrite.includes(group);
}
