// A process that runs one variant. It sends a message when it starts, and one in answer to each command.
import { fork } from 'node:child_process';
import type { ChildProcess } from 'node:child_process';
import type { Job } from './cases.js';

/** One such process. */
export class Child {
  private readonly process: ChildProcess;
  private readonly closed: Promise<undefined>;

  constructor(
    script: URL,
    readonly job: Job,
  ) {
    // What a variant prints would spoil the JSON.
    this.process = fork(script, [JSON.stringify(job)], {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.closed = new Promise((resolve) => this.process.once('close', () => resolve(undefined)));
  }

  /** Sends `command`, if there is one, and gives the next message. Throws if the variant has thrown or died. */
  async ask<T extends object>(...command: unknown[]): Promise<T> {
    const answered = new Promise<T | { thrown: string }>((resolve) =>
      this.process.once('message', resolve),
    );
    this.signal('SIGCONT');
    // A process that has died shows as closed.
    if (command.length > 0) this.process.send(command, () => {});
    const reply = await Promise.race([answered, this.closed]);
    this.signal('SIGSTOP');
    const who = `${this.job.caseName}: ${this.job.label}`;
    if (!reply) throw new Error(`${who} crashed, or its promise never settled`);
    if ('thrown' in reply) throw new Error(`${who} threw ${reply.thrown}`);
    return reply;
  }

  /** The process is stopped between commands, so that no garbage is collected untimed. Windows cannot do this. */
  private signal(name: 'SIGCONT' | 'SIGSTOP'): void {
    if (process.platform !== 'win32') this.process.kill(name);
  }

  end(): Promise<undefined> {
    this.process.kill('SIGKILL');
    return this.closed;
  }
}

/** Gives `use` a process of `script` for each job, and ends them afterwards. */
export async function withChildren<T>(
  script: URL,
  jobs: Job[],
  use: (children: Child[]) => Promise<T>,
): Promise<T> {
  const children = jobs.map((job) => new Child(script, job));
  const endAll = (): Promise<unknown> => Promise.all(children.map((child) => child.end()));
  // A stopped process would outlive this one.
  const interrupt = (): never => {
    void endAll();
    process.exit(130);
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  try {
    return await use(children);
  } finally {
    await endAll();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
