import { sharedSettings } from '../runtime/shared-state.js';

/** What `configure` changes. */
export interface Settings {
  /** Items drawn from a lazy iterable before a `RangeError`. Default 5,000,000. */
  maxLazyItems: number;
  /** Differences or items listed before the rest are counted. Default 10. */
  maxListedItems: number;
  /** Characters in a failure message. Default 8,000. */
  maxMessageLength: number;
  /** Characters that one value may take before it is abbreviated. Default 400. */
  maxValueLength: number;
  /** Lets the test runner print its own diff even when the message has listed the differences. Default false. */
  alwaysShowDiff: boolean;
  /**
   * The keys whose values are printed as `…`: a pattern or a test for their names, or `false` for none. The default, `true`,
   * takes names such as `password`, `Authorization` and `API_KEY`.
   */
  secretKeys?: boolean | RegExp | ((name: string) => boolean);
}

export const DEFAULT_SETTINGS: Readonly<Settings> = {
  maxLazyItems: 5_000_000,
  maxListedItems: 10,
  maxMessageLength: 8000,
  maxValueLength: 400,
  alwaysShowDiff: false,
  secretKeys: true,
};

export const settings: Settings = /* @__PURE__ */ sharedSettings<Settings>(DEFAULT_SETTINGS);
