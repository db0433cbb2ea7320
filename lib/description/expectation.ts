import { linksOf } from './path-place.js';
import type { Place } from './place.js';
import { joinSpans, type Spans } from './spans.js';

/** In a longer expectation, the reader would have to search for a small part. */
const MAX_SCANNED_LENGTH = 200;

/** The reader would have to count the items of the expectation to find a later one. */
const MAX_OBVIOUS_INDEX = 2;

/** What the line above a mismatch says is expected, so that the mismatch need not say it again. */
export class Expectation {
  /** Whether the mismatch has left something out because it is here. */
  isReliedOn = false;
  readonly #describe: () => Spans;
  #text: string | undefined;

  /** @param describe Called only if the mismatch would repeat something. */
  constructor(describe: () => Spans) {
    this.#describe = describe;
  }

  includes(text: string): boolean {
    return this.#words.includes(inOneLine(text));
  }

  /** Whether the reader can see here, at once, that `caption` is what was expected at these places. */
  states(caption: Spans, places: readonly Place[]): boolean {
    const text = joinSpans(caption);
    const words = this.#words;
    if (!this.includes(text)) return false;
    const steps = places.flatMap((place) => linksOf(place) ?? []).map(({ step }) => step);
    // A bare value may be here by chance, unless its key is here too.
    const key = steps.at(-1);
    const isBareValue = caption.length === 1 && typeof caption[0] !== 'string' && caption[0].printed;
    if (isBareValue && typeof key === 'string' && !hasWord(words, key)) return false;
    const isEasyToFind = words.length <= MAX_SCANNED_LENGTH && !words.includes('…') && !places.some(needsCounting);
    const isStated = isEasyToFind || 4 * text.length >= words.length;
    this.isReliedOn ||= isStated;
    return isStated;
  }

  get #words(): string {
    return (this.#text ??= inOneLine(joinSpans(this.#describe())));
  }
}

function hasWord(text: string, word: string): boolean {
  const pieces = text.split(word);
  return pieces.some((after, index) => index > 0 && !/\w$/.test(pieces[index - 1]) && !/^\w/.test(after));
}

function inOneLine(text: string): string {
  return text.replace(/\n */g, ' ');
}

function needsCounting(place: Place): boolean {
  if (typeof place === 'object' && 'step' in place && place.isImplied) return false;
  return linksOf(place)?.some(({ step }) => typeof step === 'number' && step > MAX_OBVIOUS_INDEX) ?? false;
}
