export { aFileNamed, aFileWithAbsolutePath, aFileWithCanonicalPath, aFileWithSize } from './file-features.js';
export type { FilePath } from './file-matcher.js';
export {
  aReadableFile,
  aWritableFile,
  anExistingDirectory,
  anExistingFile,
  anExistingFileOrDirectory,
} from './file-status.js';
export { aFileWithText, type TextOptions } from './file-text.js';
export { matchesSnapshot, type SnapshotMatcher } from './snapshot/matches-snapshot.js';
