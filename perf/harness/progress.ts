// Tells on standard error what the harness is doing, and how long it still needs.

/** In a log, which cannot be overwritten, a line is added only after this much silence. */
const QUIET_SECONDS = 10;

const seconds = (): number => performance.now() / 1000;

const roughly = (time: number): string =>
  time < 90 ? `${Math.ceil(time / 5) * 5} s` : `${Math.round(time / 60)} min`;

/** The time that is left, if the rest of a case goes as its `share` did, and later cases as earlier ones. */
export function timeLeft(spent: number, share: number, earlier: number[], later: number): number {
  const whole = spent / share;
  const usual = [...earlier, whole].reduce((sum, time) => sum + time) / (earlier.length + 1);
  return whole - spent + later * usual;
}

/** The progress of one run of the harness. */
export class Progress {
  private readonly earlier: number[] = [];
  private name = '';
  private doing = '';
  private started = 0;
  private written = 0;
  private expectedEnd: number | undefined = undefined;

  constructor(private readonly cases: number) {
    setInterval(() => this.write(), 1000).unref();
  }

  /** Starts the next case. */
  begin(name: string): void {
    if (this.started > 0) this.earlier.push(seconds() - this.started);
    this.name = `[${this.earlier.length + 1}/${this.cases}] ${name}`;
    this.started = this.written = seconds();
    if (!process.stderr.isTTY) console.error(this.name);
  }

  /** Says what goes on now, and which `share` of the case is done. */
  readonly show = (doing: string, share = 0): void => {
    this.doing = doing;
    if (share > 0) {
      const later = this.cases - this.earlier.length - 1;
      this.expectedEnd = seconds() + timeLeft(seconds() - this.started, share, this.earlier, later);
    }
    this.write();
  };

  /** Takes the line away, so that something else can be printed. */
  clear(): void {
    this.name = this.doing = '';
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  private write(): void {
    if (!this.doing) return;
    const left = (this.expectedEnd ?? 0) - seconds();
    const line = `${this.name && `${this.name}: `}${this.doing}${left > 0 ? `, about ${roughly(left)} left` : ''}`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
    else if (seconds() - this.written >= QUIET_SECONDS) {
      this.written = seconds();
      console.error(line);
    }
  }
}
