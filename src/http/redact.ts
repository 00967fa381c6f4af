const EXCERPT_LENGTH = 160;

/** Masks secrets in text from the far side, which may echo a request's address or headers. */
export function redact(text: string, secrets: readonly string[]): string {
  return secrets
    .filter((secret) => secret !== "")
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((masked, secret) => masked.replaceAll(secret, "***"), text);
}

/** The start of an answer as one line of plain text, for an error message. */
export function excerpt(body: string, secrets: readonly string[]): string {
  return redact(body, secrets)
    .slice(0, 20_000)
    .replace(/<(script|style)\b[\s\S]*?(<\/\1>|$)|<[^>]*(>|$)/gi, " ")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, EXCERPT_LENGTH);
}
