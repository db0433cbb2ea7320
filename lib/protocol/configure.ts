import { isKind } from '../reflect/kind.js';
import { MAX_DELAY } from '../runtime/clocks.js';
import { DEFAULT_SETTINGS, type Settings, settings } from '../runtime/settings.js';
import { iterationLimit, settingLayers } from '../runtime/shared-state.js';
import { misuse } from './misuse.js';

const MINIMUMS = { maxLazyItems: 1, maxListedItems: 1, maxMessageLength: 200, maxValueLength: 20 };

/**
 * Changes the settings for all later assertions, and returns a function that undoes the change.
 *
 * @example
 * const undo = configure({ maxListedItems: 50 });
 * undo();
 */
export function configure(changes: Partial<Settings>): () => void {
  if (typeof changes !== 'object' || changes === null) throw misuse('configure', 'an object of settings', changes);
  const layer = { ...changes };
  for (const [name, value] of Object.entries(layer)) requireSetting(name, value);
  settingLayers.add(layer);
  applyLayers();
  return () => {
    settingLayers.delete(layer);
    applyLayers();
  };
}

function applyLayers(): void {
  Object.assign(settings, DEFAULT_SETTINGS, ...settingLayers);
  iterationLimit.maxLazyItems = settings.maxLazyItems;
}

function requireSetting(name: string, value: unknown): void {
  if (!Object.hasOwn(DEFAULT_SETTINGS, name)) {
    throw misuse('configure', `one of the settings ${Object.keys(DEFAULT_SETTINGS).join(', ')}`, name);
  }
  if (name === 'alwaysShowDiff' || name === 'readPrivateFields') {
    if (typeof value !== 'boolean') throw misuse('configure', `true or false for ${name}`, value);
    return;
  }
  if (name === 'secretKeys') {
    const isRule = typeof value === 'boolean' || typeof value === 'function' || isKind(value, 'regexp');
    if (!isRule) throw misuse('configure', `a RegExp, a function, true or false for ${name}`, value);
    return;
  }
  if (name === 'waitTimeout') {
    const isDelay = typeof value === 'number' && value >= 0 && value <= MAX_DELAY;
    if (!isDelay) throw misuse('configure', `a number of milliseconds for ${name}`, value);
    return;
  }
  const minimum = MINIMUMS[name as keyof typeof MINIMUMS];
  if (!Number.isSafeInteger(value) || (value as number) < minimum) {
    throw misuse('configure', `a whole number of at least ${minimum} for ${name}`, value);
  }
}
