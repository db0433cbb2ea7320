import { sharedSettings } from './shared-state.js';

/** What `configure` changes. */
export interface Settings {
  /** How many items are read from a lazy iterable before a `RangeError` is thrown. The default is 5,000,000. */
  maxLazyItems: number;
  /** How many differences or items are listed. The rest are only counted. The default is 10. */
  maxListedItems: number;
  /** The longest failure message, in characters. The default is 8,000. */
  maxMessageLength: number;
  /** How many characters one value may take before it is abbreviated. The default is 400. */
  maxValueLength: number;
  /** Lets the test runner print its own diff even when the message has listed the differences. The default is false. */
  alwaysShowDiff: boolean;
  /**
   * The keys whose values are printed as `…`: a pattern or a predicate for their names, or `false` for none. The
   * default, `true`, matches names such as `password`, `Authorization` and `API_KEY`.
   */
  secretKeys?: boolean | RegExp | ((name: string) => boolean);
  /**
   * Whether `#private` fields are read directly, which only Node can do. `false` gives the verdicts of a browser. The
   * default is true.
   */
  readPrivateFields?: boolean;
  /** The milliseconds that `eventually` and `collected` wait, unless they are given a timeout. The default is 1,000. */
  waitTimeout?: number;
}

/** It is below Mocha's own timeout, so that the failure of a wait is the one that is reported. */
const DEFAULT_WAIT_TIMEOUT = 1000;

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  maxLazyItems: 5_000_000,
  maxListedItems: 10,
  maxMessageLength: 8000,
  maxValueLength: 400,
  alwaysShowDiff: false,
  secretKeys: true,
  readPrivateFields: true,
  waitTimeout: DEFAULT_WAIT_TIMEOUT,
};

export const settings: Settings = /* @__PURE__ */ sharedSettings<Settings>(DEFAULT_SETTINGS);

/** The shared settings lack this one if an earlier release has created them. */
export function waitTimeout(): number {
  return settings.waitTimeout ?? DEFAULT_WAIT_TIMEOUT;
}
