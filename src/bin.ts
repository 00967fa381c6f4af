#!/usr/bin/env node
import { createProgram } from "./cli/program.js";
import { describeError } from "./runtime/logger.js";

try {
  await createProgram(process.env).parseAsync();
} catch (error) {
  const { message, stack } = describeError(error);
  console.error(`error: ${process.env.LOG_LEVEL === "debug" ? (stack ?? message) : message}`);
  process.exitCode = 1;
}
