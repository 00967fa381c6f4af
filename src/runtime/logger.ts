import { DrizzleQueryError } from "drizzle-orm";
import { type DestinationStream, destination, type Logger, pino } from "pino";
import { Refusal } from "../importer/wire/refusal.js";
import { isExplained } from "../sync/errors.js";

/** JSON lines on standard error, which leaves standard output to the commands. */
export function createLogger(level: string, stream: DestinationStream = destination({ dest: 2, sync: true })): Logger {
  return pino(
    {
      level,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: describeError },
    },
    stream,
  );
}

/** Picks fields rather than dropping some: a database error carries the query's values in several of its own. */
export function describeError(thrown: unknown): { type: string; message: string; code?: unknown; stack?: string } {
  const error = thrown instanceof DrizzleQueryError ? thrown.cause : thrown;
  if (!(error instanceof Error)) return { type: "unknown", message: "Something that is not an error was thrown." };
  const expected = isExplained(error) || error instanceof Refusal;
  return {
    type: error.name,
    message: error.message,
    code: "code" in error ? error.code : undefined,
    stack: expected ? undefined : error.stack,
  };
}
