// Tells from stack frames whether a step was written inside a statement. Where they cannot tell, the step is taken for
// a real call, since erasing one could let `never()` pass by mistake.
import { type Caller, type CallSite, callSiteOf } from '../../runtime/call-site.js';
import { areFramesComplete, type Frame, framesOf, isSamePosition, ownerOf } from '../../runtime/stack.js';

/** The function that makes a step, and its caller. */
export const FRAMES_OF_A_STEP = 2;
const MAX_CALLER_FRAMES = 30;

/**
 * Gives the test for steps that were made in the same function as the running call of `statement`, and after its name.
 *
 * @param statement Missing when the caller is a matcher, whose call site is not known.
 * @param isRecent Whether no call of a mock has come between the steps and the statement.
 */
export function testForWrittenSteps(statement: Caller | undefined, isRecent: boolean): (site?: CallSite) => boolean {
  if (!areFramesComplete()) return () => false;
  const frames = framesOf(callSiteOf(statement ?? callSiteOf, statement ? FRAMES_OF_A_STEP : MAX_CALLER_FRAMES));
  // There is no frame of the library's if it is bundled with the test. Any frame may then be the statement.
  const isBundled = !statement && frames.length > 0 && ownerOf(frames[0]) !== 'library';
  const first = statement ? 0 : frames.findIndex((frame) => !['library', 'host'].includes(ownerOf(frame)));
  const writers = isBundled ? [...frames.keys()] : [first];
  return (site) => {
    const [made, caller] = framesOf(site);
    return writers.some((index) => {
      const writer = frames[index];
      if (!made || !writer || !comesAfter(made, writer)) return false;
      if (made.scope && writer.scope) return made.scope === writer.scope;
      // Only Node and Chrome say where a function starts. Elsewhere one call of it is known by who made that call.
      return (
        isSamePosition(caller, frames[index + 1]) && (made.line === writer.line || (caller !== undefined && isRecent))
      );
    });
  };
}

function comesAfter(frame: Frame, other: Frame): boolean {
  return (
    frame.file === other.file && (frame.line === other.line ? frame.column > other.column : frame.line > other.line)
  );
}

/** Whether a step was made in a file that has no part in the running call of `statement`. */
export function isFromOtherFile(site: CallSite, statement: Caller): boolean {
  const made = framesOf(site).at(0);
  return (
    made !== undefined && !framesOf(callSiteOf(statement, MAX_CALLER_FRAMES)).some(({ file }) => file === made.file)
  );
}
