import { type Deferred, isDeferred } from '../../description/deferred.js';
import { withoutData } from '../../description/grouping/wording.js';
import type { Matcher, SelfDescribing } from '../../description/matcher.js';
import { type Link, linksOf } from '../../description/path-place.js';
import { nameOfPlace } from '../../description/place.js';
import { type Entry, type Section, wordsOf } from '../../description/record.js';
import { isArray, isObject, isReadable } from '../../reflect/guards.js';
import { isSame } from '../../reflect/replay.js';

/** One check that a mismatch reports as failed. */
export interface FailedCheck {
  /** What was written about a part of the value. */
  readonly section?: Section;
  /** A comparison that can give its own similarity score. */
  readonly comparison?: Deferred;
  /** Whether its name is a path or a feature, rather than the matcher's text. */
  readonly isPlaced?: boolean;
  /** The steps of that path. */
  readonly links?: readonly Link[];
}

const MAX_REPEATS = 10;

/** The checks that a value failed, as read from the record of its mismatch. */
export class FailedChecks {
  /** The checks by their path, or else by their text. A check has the same name for every value. */
  readonly byName = new Map<string, FailedCheck>();
  /** The values that the mismatch printed. */
  readonly values: unknown[] = [];
  /** How many checks are known to have passed, and how many failed ones were not recorded. */
  passed = 0;
  unrecorded = 0;
  /** Whether the matcher is known to go on after the first check that fails. */
  isComplete = false;
  /** Whether it has a list of lines. */
  private hasLines = false;
  /** The innermost matcher that was applied to the whole value. */
  matcher: Matcher<never>;

  /** @param partIds Numbers the parts of a combination, to tell their checks apart. */
  constructor(
    readonly section: Section,
    private readonly partIds: Map<unknown, number>,
  ) {
    this.matcher = section.matcher as Matcher<never>;
    this.read(section.entries, '');
  }

  /** Whether the mismatch is a list of wrong fields, which implies that the other fields are right. */
  get listsFields(): boolean {
    const { byName } = this;
    return this.hasLines && !this.isComplete && byName.size > 0 && [...byName].every((each) => this.isField(...each));
  }

  /** Whether a check is about a field of this value. Any other, such as "was no user", may have stopped the rest. */
  isField(name: string, { isPlaced }: FailedCheck): boolean {
    return isPlaced ?? name.split(' ').some((word) => isKeyOf(this.section.actual, word));
  }

  private read(entries: readonly Entry[], part: string): void {
    let words = '';
    let isHeading = false;
    for (const entry of entries) {
      if (typeof entry === 'string' || entry.type === 'text') {
        words += wordsOf(entry);
      } else if (entry.type === 'value') {
        this.values.push(entry.value);
        this.addClauses(part, words);
        // A printed string that names a field, as in a list of wrong fields, is a check too.
        if (typeof entry.value === 'string' && isKeyOf(this.section.actual, entry.value)) {
          this.set(part + entry.value, {});
        }
        words = '';
      } else if (entry.type === 'match' || (entry.type === 'phrase' && isComparison(entry.source))) {
        // Under `not`, the value has something that it must not have, so its similarity to that is not useful.
        this.add(part, words, entry.type === 'phrase' ? { comparison: entry.source as Deferred } : {});
        words = '';
      } else if (entry.type === 'section' && this.isAboutPart(entry)) {
        const name = nameOfPlace(entry.place);
        if (name === undefined) this.add(part, words, { section: entry });
        else this.byName.set(name, { section: entry, isPlaced: true, links: linksOf(entry.place) });
        words = '';
      } else if (entry.type === 'section') {
        const isPart = typeof entry.place === 'object' && 'part' in entry.place;
        this.isComplete ||= isPart;
        this.matcher = entry.matcher ?? this.matcher;
        this.read(entry.entries, isPart ? `${this.idOf(entry.place.part)} ` : part);
        isHeading = true;
      } else if (entry.type === 'indented') {
        this.read(entry.entries, part);
        isHeading = true;
      } else if (entry.type === 'list') {
        this.hasLines = true;
        this.unrecorded += entry.more;
        this.isComplete ||= entry.outOf !== undefined;
        this.passed += Math.max(0, (entry.outOf ?? 0) - entry.lines.length - entry.more);
        for (const line of entry.lines) this.read(line, part);
        isHeading = true;
      }
    }
    if (!isHeading) this.addClauses(part, words);
  }

  private addClauses(part: string, words: string): void {
    for (const clause of clausesOf(words)) this.set(part + clause, {});
  }

  /** Adds a check, named by the text that precedes it. */
  private add(part: string, words: string, check: FailedCheck): void {
    this.set(part + (clausesOf(words).at(-1) ?? ''), check);
  }

  /** If the same text appears again, it is another check. */
  private set(words: string, check: FailedCheck): void {
    let name = words;
    for (let count = 2; this.byName.has(name) && count <= MAX_REPEATS; count++) name = `${words} ${count}`;
    this.byName.set(name, check);
  }

  private isAboutPart({ place, matcher, actual }: Section): boolean {
    const isCaption = place === undefined || (typeof place === 'object' && ('part' in place || 'expected' in place));
    return !isCaption || (matcher !== undefined && !isSame(actual, this.section.actual));
  }

  private idOf(part: unknown): number {
    if (!this.partIds.has(part)) this.partIds.set(part, this.partIds.size);
    return this.partIds.get(part) as number;
  }
}

export function isComparison(source: SelfDescribing): source is Deferred {
  return isDeferred(source) && source.similarity !== undefined;
}

function isKeyOf(owner: unknown, key: string): boolean {
  return isObject(owner) && isReadable(owner) && !isArray(owner) && key in owner;
}

const MAX_TEXT_LENGTH = 1000;
const CACHE_SIZE = 100;
/** Cached, since many values produce the same text. */
const clauseCache = /* @__PURE__ */ new Map<string, string[]>();

/** Splits a text into clauses, without their data and punctuation. */
function clausesOf(words: string): string[] {
  let clauses = clauseCache.get(words);
  if (clauses) return clauses;
  clauses = withoutData(words.slice(0, MAX_TEXT_LENGTH))
    .split(/[\n,;]|\b(?:and|but)\b/)
    .map((clause) => clause.replace(/[ -@[-`{-~]+/g, ' ').trim())
    .filter(Boolean);
  if (clauseCache.size === CACHE_SIZE) clauseCache.clear();
  if (words.length <= MAX_TEXT_LENGTH) clauseCache.set(words, clauses);
  return clauses;
}
