import { Description } from '../description/description.js';

/** A description that passes its hints on to another, and discards all else. */
export function hintsOnly(description: Description): Description {
  return new (class extends Description {
    appendText(): this {
      return this;
    }

    override appendHint(hint: string): this {
      description.appendHint(hint);
      return this;
    }
  })();
}
