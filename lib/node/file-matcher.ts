import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type Description, printValue } from '../description/description.js';
import { isMatcher, type Matcher } from '../description/matcher.js';
import { asMatcher } from '../matchers/core/equal-to.js';
import { is } from '../matchers/core/is.js';
import { BaseMatcher } from '../protocol/base-matcher.js';
import { misuse } from '../protocol/misuse.js';

/** A path, or a `file:` URL. */
export type FilePath = string | { readonly href: string; readonly protocol: string };

/** The reason why a matcher could not read what it needs from a file. */
export class FileProblem extends Error {}

export function valueOrMatcher(caller: string, type: 'string' | 'number', expected: unknown): Matcher {
  if (isMatcher(expected) || typeof expected === type) return asMatcher(expected);
  throw misuse(caller, `a ${type} or a matcher`, expected);
}

/** The absolute path that a value names; `undefined` if it names none. */
export function pathOf(value: unknown): string | undefined {
  // An empty path would resolve to the working directory, which exists.
  if (typeof value === 'string') return value === '' || value.includes('\0') ? undefined : resolve(value);
  try {
    return fileURLToPath(value as URL);
  } catch {
    return undefined;
  }
}

export function codeOf(error: unknown): string {
  return (error as { code?: string }).code ?? String(error);
}

export function isAbsent(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(codeOf(error));
}

/**
 * Reads a feature of a file, and applies a matcher to it. If the feature cannot be read, the match fails, even under
 * `not`.
 */
export class FileMatcher<Feature> extends BaseMatcher<FilePath> {
  constructor(
    private readonly read: (path: string) => Feature,
    private readonly wanted: Matcher<Feature>,
    private readonly words: string,
    private readonly name?: string,
  ) {
    super();
  }

  override accepts(actual: unknown): boolean {
    const feature = this.featureOf(actual);
    return !(feature instanceof FileProblem) && (this.wanted.accepts?.(feature) ?? true);
  }

  matches(actual: FilePath): boolean {
    const feature = this.featureOf(actual);
    return !(feature instanceof FileProblem) && is(this.wanted).matches(feature);
  }

  describeTo(description: Description): void {
    description.appendText(this.words).appendDescriptionOf(this.wanted);
  }

  override describeMismatch(actual: FilePath, description: Description): void {
    const feature = this.featureOf(actual);
    if (feature instanceof FileProblem) {
      description.appendText(feature.message);
    } else {
      description.appendMismatchOf(this.wanted, feature, this.name === undefined ? undefined : { feature: this.name });
    }
  }

  override describeMatch(actual: FilePath, description: Description): void {
    if (this.name === undefined) super.describeMatch(actual, description);
    else description.appendText(`${this.name} `).appendMatchOf(this.wanted, this.featureOf(actual));
  }

  private featureOf(actual: unknown): Feature | FileProblem {
    const path = pathOf(actual);
    if (path === undefined) return new FileProblem(`was ${printValue(actual)}, which is not a path or a file: URL`);
    try {
      return this.read(path);
    } catch (error) {
      if (error instanceof FileProblem) return new FileProblem(`${printValue(path)} ${error.message}`);
      return new FileProblem(
        `${printValue(path)} ${isAbsent(error) ? 'does not exist' : `could not be read (${codeOf(error)})`}`,
      );
    }
  }
}
