/** Translations by their English, in which `{name}` stands for any text. */
export type Phrasebook = Readonly<Record<string, string>>;

const PLACEHOLDER = /\{(\w+)\}/g;
/** Matching takes time with the square of the length. Messages are far shorter. */
const MAX_LENGTH = 2000;
const MAX_DEPTH = 3;

interface Phrase {
  pattern: RegExp;
  /** Its longest fixed part, which rules out most texts at little cost. */
  clue: string;
  translation: string;
}

export function fill(template: string, value: (name: string) => string): string {
  return template.replace(PLACEHOLDER, (_match, name: string) => value(name));
}

/**
 * Translates finished messages sentence by sentence, and leaves alone what it does not know. Drivers write theirs in
 * English and the ledger stores them so, which keeps languages out of both.
 */
export class SentenceTranslator {
  readonly #phrases: Phrase[];

  constructor(books: readonly Phrasebook[]) {
    const fixedLength = (english: string): number => english.replace(PLACEHOLDER, "").length;
    this.#phrases = books
      .flatMap((book) => Object.entries(book))
      .sort(([a], [b]) => fixedLength(b) - fixedLength(a))
      .map(([english, translation]) => toPhrase(english, translation));
  }

  translate(text: string, depth = 0): string {
    if (text.length > MAX_LENGTH || depth > MAX_DEPTH) return text;
    const phrases = this.#phrases.filter(({ clue }) => text.includes(clue));
    const parts: string[] = [];
    for (let rest = text; rest !== ""; ) {
      const [english, translated] = this.#first(rest, phrases, depth);
      parts.push(translated);
      rest = rest.slice(english.length).trimStart();
    }
    return parts.join(" ");
  }

  /** What the text starts with, and its translation. The shortest match wins, so that no sentence swallows the next. */
  #first(text: string, phrases: Phrase[], depth: number): [string, string] {
    const [best] = phrases
      .flatMap(({ pattern, translation }) => {
        const match = pattern.exec(text);
        return match ? { match, translation } : [];
      })
      .sort((a, b) => a.match[0].length - b.match[0].length);
    if (best)
      return [
        best.match[0],
        fill(best.translation, (name) => this.translate(best.match.groups?.[name] ?? "", depth + 1)),
      ];
    const sentence = /^.*?[.!?](?=\s)/s.exec(text)?.[0] ?? text;
    return [sentence, sentence];
  }
}

function toPhrase(english: string, translation: string): Phrase {
  // Fixed parts and names in turn.
  const parts = english.split(PLACEHOLDER);
  const source = parts.map((part, index) =>
    index % 2 ? `(?<${part}>.{0,400}?)` : part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"),
  );
  // Anything but a sentence or a lead-in must be the whole text, or a label would be found at the start of a product's name.
  const end = /[.!?:]$/.test(english) ? "(?=\\s|$)" : "$";
  const [clue = ""] = parts.filter((_part, index) => index % 2 === 0).sort((a, b) => b.length - a.length);
  return { pattern: new RegExp(`^${source.join("")}${end}`, "s"), clue, translation };
}
