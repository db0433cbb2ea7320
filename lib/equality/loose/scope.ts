import type { Selector } from '../../reflect/parse-path.js';
import type { Step } from '../../reflect/path.js';
import type { ExpectedWithOptions } from '../walk.js';
import { isWildcard, type PathPattern, selects } from './path-pattern.js';

/** How loosely two values are compared. */
export interface Looseness {
  /** Whether the actual value may have other keys. */
  readonly isPartial: boolean;
  readonly ignored: readonly PathPattern[];
  readonly unordered: readonly PathPattern[];
  readonly delta?: number;
}

/** How far a path has come in one of the patterns. */
interface Progress {
  readonly pattern: number;
  readonly position: number;
}

/**
 * What holds at a place in the value. All places that the patterns cannot tell apart share one scope, so there are few,
 * and an object that two paths reach is compared once in each.
 */
export class Scope {
  readonly isIgnored: boolean;
  readonly isUnordered: boolean;
  /** Whether a pattern singles out an item here, by its index or as a member. */
  readonly namesItems: boolean;
  /** Picks the steps from here that are ignored; `undefined` if there can be none. */
  readonly ignoresStep: ((step: Step) => boolean) | undefined;
  /** The engine knows a cycle or a shared part by its identity, so each expected object has one stand-in a scope. */
  readonly standIns = new Map<object, ExpectedWithOptions>();
  private readonly named: readonly Selector[];
  private afterOthers: Scope | undefined;
  private inKeys: Scope | undefined;
  private afterItems: Scope | undefined;
  private afterKeys: Map<PropertyKey, Scope> | undefined;

  private constructor(
    readonly looseness: Looseness,
    private readonly patterns: readonly (readonly Selector[])[],
    private readonly progress: readonly Progress[],
    private readonly siblings: Map<string, Scope>,
  ) {
    const finished = progress.filter(({ pattern, position }) => position === patterns[pattern].length);
    this.isIgnored = finished.some(({ pattern }) => pattern < looseness.ignored.length);
    this.isUnordered = finished.some(({ pattern }) => pattern >= looseness.ignored.length);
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

  after(step: Step): Scope {
    if (!this.named.some((selector) => selects(selector, step))) return this.afterAnyOther;
    const advance = (): Scope => this.advance((each) => selects(each, step));
    if (typeof step === 'object') return advance();
    // Every row of a table has the same keys.
    const known = (this.afterKeys ??= new Map<PropertyKey, Scope>());
    if (!known.has(step)) known.set(step, advance());
    return known.get(step) as Scope;
  }

  /** After a step that no pattern names. */
  get afterAnyOther(): Scope {
    return (this.afterOthers ??= this.advance(() => false));
  }

  /** All that may hold for an item of a list or a set here. */
  get afterSomeItem(): Scope {
    return this.namesItems ? (this.afterItems ??= this.advance(namesAnItem)) : this.afterAnyOther;
  }

  /** No step leads into the key of a Map, so only the patterns that hold at any depth reach it. */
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
