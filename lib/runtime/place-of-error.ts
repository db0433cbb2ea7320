import { parseFrame } from './frames.js';
import { hostProcess } from './host.js';

/** The file and line where an error was thrown, skipping the frames of Node and of other packages. */
export function placeIn(stack: string, message: string): string | undefined {
  // The stack starts with the message, which may itself contain a stack.
  const frames = stack
    .replace(message, '')
    .split('\n')
    .flatMap((line) => parseFrame(line) ?? []);
  const places = frames.map(({ file, line }) => `${file}:${line}`);
  const place = places.find((each) => !/^node:|[\\/]node_modules[\\/]/.test(each)) ?? places.at(0);
  if (place === undefined) return undefined;
  const path = place.startsWith('file://') ? decodeURIComponent(place).replace(/^file:\/\/(\/(?=\w:))?/, '') : place;
  const folder = `${hostProcess()?.cwd?.()}/`.replaceAll('\\', '/');
  return path.replaceAll('\\', '/').startsWith(folder) ? path.slice(folder.length) : path;
}
