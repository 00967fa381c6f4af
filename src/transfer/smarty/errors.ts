/** A template cannot be compiled or rendered. Lines and columns count from 1. */
export class TemplateError extends Error {
  override readonly name: string = "TemplateError";

  constructor(
    readonly problem: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(`Template line ${line}, column ${column}: ${problem}`);
  }
}

/** Thrown by code that does not know where in the template it is. Rendering adds the place. */
export class Problem extends Error {}

export function errorAt(source: string, offset: number, problem: string): TemplateError {
  const lines = source.slice(0, offset).split("\n");
  return new TemplateError(problem, lines.length, [...(lines.at(-1) ?? "")].length + 1);
}

/** Text from a template or a file, made fit for a one-line message. */
export function excerpt(text: string, length = 40): string {
  const start = text.slice(0, length).toWellFormed();
  return start.replace(/\p{Cc}+/gu, " ") + (text.length > length ? "…" : "");
}
