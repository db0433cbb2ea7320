import type { Selector } from '../../reflect/paths/parse-path.js';
import type { Step } from '../../reflect/paths/path.js';
import type { ExpectedWithOptions } from '../walk.js';
import { leadsToHeaders } from './headers.js';
import { isWildcard, type PathPattern, selects } from './path-pattern.js';

/** How loosely two values are compared. */
export interface Looseness {
  /** Whether the actual value may have other keys. */
  readonly isPartial: boolean;
  readonly ignored: readonly PathPattern[];
  readonly unordered: readonly PathPattern[];
  readonly delta?: number;
}

/** How much of one pattern the current path has matched. */
interface Progress {
  readonly pattern: number;
  readonly position: number;
}

/**
 * The options that apply at a path. All paths that the patterns cannot tell apart share one scope, so there are few
 * scopes. An object that is reached by two paths is compared once in each scope.
 */
export class Scope {
  readonly isIgnored: boolean;
  readonly isUnordered: boolean;
  /** Whether any refinement applies here or below. */
  readonly isRefined: boolean;
  /** Whether a pattern names a specific item here, by its index or as a member. */
  readonly namesItems: boolean;
  /** Says which steps from here are ignored. It is `undefined` if none can be. */
  readonly ignoresStep: ((step: Step) => boolean) | undefined;
  /** Comparison detects cycles and shared parts by identity, so each expected object has one wrapper in each scope. */
  readonly wrappers = new Map<object, ExpectedWithOptions>();
  private readonly named: readonly Selector[];
  private afterOthers: Scope | undefined;
  private inKeys: Scope | undefined;
  private afterItems: Scope | undefined;
  private inHeaders: Scope | undefined;
  private afterKeys: Map<PropertyKey, Scope> | undefined;

  private constructor(
    readonly looseness: Looseness,
    private readonly patterns: readonly (readonly Selector[])[],
    private readonly progress: readonly Progress[],
    private readonly siblings: Map<string, Scope>,
    private readonly ignoresCase = false,
  ) {
    const { finished } = this;
    this.isIgnored = finished.some(({ pattern }) => pattern < looseness.ignored.length);
    this.isUnordered = finished.some(({ pattern }) => pattern >= looseness.ignored.length);
    this.isRefined = progress.length > 0 || looseness.delta !== undefined;
    this.named = progress
      .flatMap(({ pattern, position }) => patterns[pattern][position] ?? [])
      .filter((each) => !isWildcard(each));
    this.namesItems = this.named.some(namesAnItem);
    const mayEndNext = ({ pattern, position }: Progress): boolean =>
      pattern < looseness.ignored.length &&
      patterns[pattern].slice(position).filter(({ type }) => type !== '**').length <= 1;
    this.ignoresStep = progress.some(mayEndNext) ? (step) => this.after(step).isIgnored : undefined;
  }

  static rootOf(looseness: Looseness): Scope {
    const patterns = [...looseness.ignored, ...looseness.unordered].map(({ selectors }) => selectors);
    const start = patterns.map((_, pattern) => ({ pattern, position: 0 }));
    return new Scope(looseness, patterns, [], new Map()).scopeAt(start);
  }

  private get finished(): Progress[] {
    return this.progress.filter(({ pattern, position }) => position === this.patterns[pattern].length);
  }

  /** The ignored paths that no step has matched so far, in any scope of the same root. */
  get unmatched(): PathPattern[] {
    const matched = new Set(
      [...this.siblings.values()].flatMap(({ finished }) => finished.map((each) => each.pattern)),
    );
    return this.looseness.ignored.filter((_, pattern) => !matched.has(pattern));
  }

  /** This scope, for a value whose keys are the names of headers. */
  get forHeaders(): Scope {
    if (this.ignoresCase || this.named.length === 0) return this;
    return (this.inHeaders ??= new Scope(this.looseness, this.patterns, this.progress, this.siblings, true));
  }

  after(step: Step): Scope {
    const scope = this.afterName(step);
    return scope.named.length > 0 && leadsToHeaders(step) ? scope.forHeaders : scope;
  }

  private afterName(step: Step): Scope {
    const { ignoresCase } = this;
    if (!this.named.some((selector) => selects(selector, step, ignoresCase))) return this.afterAnyOther;
    const advance = (): Scope => this.advance((each) => selects(each, step, ignoresCase));
    if (typeof step === 'object') return advance();
    // Every row of a table has the same keys.
    const known = (this.afterKeys ??= new Map<PropertyKey, Scope>());
    if (!known.has(step)) known.set(step, advance());
    return known.get(step) as Scope;
  }

  /** The scope after a step that no pattern names. */
  get afterAnyOther(): Scope {
    return (this.afterOthers ??= this.advance(() => false));
  }

  /** The union of the scopes of all items of a list or a set here. */
  get afterSomeItem(): Scope {
    return this.namesItems ? (this.afterItems ??= this.advance(namesAnItem)) : this.afterAnyOther;
  }

  /** A path cannot lead into the key of a Map, so only the patterns that apply at any depth reach it. */
  get insideKeys(): Scope {
    const isAtAnyDepth = ({ pattern, position }: Progress): boolean =>
      this.patterns[pattern].at(position)?.type === '**';
    return (this.inKeys ??= this.scopeAt(this.progress.filter(isAtAnyDepth)));
  }

  private advance(isTaken: (selector: Selector) => boolean): Scope {
    return this.scopeAt(
      this.progress.flatMap(({ pattern, position }) => {
        const selector = this.patterns[pattern].at(position);
        if (!selector || !(isWildcard(selector) || isTaken(selector))) return [];
        return { pattern, position: selector.type === '**' ? position : position + 1 };
      }),
    );
  }

  private scopeAt(reached: readonly Progress[]): Scope {
    const all = new Map<string, Progress>();
    for (const { pattern, position } of reached) {
      // `**` may stand for no step at all.
      for (let at = position; at === position || this.patterns[pattern][at - 1]?.type === '**'; at++) {
        all.set(`${pattern}:${at}`, { pattern, position: at });
      }
    }
    const name = [...all.keys()].sort().join();
    let scope = this.siblings.get(name);
    if (!scope) {
      this.siblings.set(name, (scope = new Scope(this.looseness, this.patterns, [...all.values()], this.siblings)));
    }
    return scope;
  }
}

function namesAnItem(selector: Selector): boolean {
  return selector.type === 'key'
    ? /^\d+$/.test(selector.key)
    : selector.type === 'printed' && selector.text.startsWith('.member(');
}
