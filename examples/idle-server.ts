import { BaseMatcher, type Description, type Matcher } from 'charmest';

export interface Server {
  connections: number;
  queue: string[];
  backup?: { target: string };
}

export function anIdleServer(): Matcher<Server> {
  return new IsIdle();
}

class IsIdle extends BaseMatcher<Server> {
  matches(server: Server): boolean {
    return reasonsToBeBusy(server).length === 0;
  }

  describeTo(description: Description): void {
    description.appendText('an idle server');
  }

  override describeMismatch(server: Server, description: Description): void {
    description.appendLines(reasonsToBeBusy(server), ([words, value]) =>
      description.appendText(words).appendValue(value),
    );
  }
}

function reasonsToBeBusy({ connections, queue, backup }: Server): [words: string, value: unknown][] {
  const reasons: [string, unknown][] = [];
  if (connections > 0) reasons.push(['had open connections: ', connections]);
  if (queue.length > 0) reasons.push(['had queued jobs: ', queue]);
  if (backup) reasons.push(['was backing up to ', backup.target]);
  return reasons;
}
