import { FileError } from "../file-error.js";
import { errorAt, Problem, TemplateError } from "./errors.js";
import { renderToText } from "./execute.js";
import { MAX_TEMPLATE_LENGTH } from "./limits.js";
import type { TemplateClock } from "./modifiers/call.js";
import { parseTemplate } from "./parser/blocks.js";
import { Scope } from "./scope.js";
import type { TemplateData } from "./values/value.js";

export { fromXml, type XmlNodes } from "./values/xml-nodes.js";
export { type TemplateClock, type TemplateData, TemplateError };

export interface Template {
  /** Throws a `TemplateError`, or the `FileError` of a variable's getter. A variable is read only if it is used. */
  render(variables: Record<string, TemplateData>, clock: TemplateClock): string;
}

/**
 * Throws a `TemplateError` for all that can be found without data.
 *
 * @example compileTemplate("{$order->name|escapeXml}").render({ order }, { now, timeZone: "Europe/Berlin" })
 */
export function compileTemplate(source: string): Template {
  if (source.length > MAX_TEMPLATE_LENGTH) {
    throw new TemplateError(`The template is longer than ${MAX_TEMPLATE_LENGTH} characters.`, 1, 1);
  }
  // Smarty does the same, so a template's own line ends always come out as LF.
  const text = source.replace(/\r\n?/g, "\n");
  const body = parseTemplate(text);
  return {
    render(variables: Record<string, TemplateData>, clock: TemplateClock): string {
      const scope = new Scope(variables, clock);
      try {
        return renderToText(body, scope);
      } catch (error) {
        if (error instanceof FileError) throw error;
        if (error instanceof Problem) throw errorAt(text, scope.at, error.message);
        throw Object.assign(errorAt(text, scope.at, "This tag failed unexpectedly."), { cause: error });
      }
    },
  };
}
