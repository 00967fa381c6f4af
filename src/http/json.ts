export interface ParsedJson {
  value: unknown;
  /** True when something other than white space stood before the JSON, such as a PHP warning. */
  recovered: boolean;
}

const MAX_RECOVERY_ATTEMPTS = 20;

/** Reads an answer that should be JSON. The caller's schema decides whether a recovered value is believed. */
export function parseJsonAnswer(body: string): ParsedJson | undefined {
  // trim() also takes a byte order mark. Cache plugins sign off with an HTML comment.
  const trimmed = body.trim();
  const text = trimmed.endsWith("-->") ? trimmed.slice(0, trimmed.lastIndexOf("<!--")).trim() : trimmed;
  const clean = tryParse(text);
  if (clean) return { ...clean, recovered: false };
  // The tail of a cut-off document, such as `[]`, would be valid JSON with another meaning.
  if (/^(\{"|\[\{)/.test(text)) return undefined;
  let attempts = 0;
  for (const start of text.matchAll(/\{"|\[\{|\[\]$/g)) {
    const rest = tryParse(text.slice(start.index));
    if (rest) return { ...rest, recovered: true };
    if (++attempts === MAX_RECOVERY_ATTEMPTS || start[0] === "[{") break;
  }
  return undefined;
}

function tryParse(text: string): { value: unknown } | undefined {
  try {
    return { value: JSON.parse(text) };
  } catch {
    return undefined;
  }
}
