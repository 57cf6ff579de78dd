/** Remembers up to `most` answers by their key, and then starts afresh. Callers share an answer, and must not change it. */
export class Memory<T> {
  private readonly answers = new Map<string | number, T>();

  constructor(private readonly most: number) {}

  /** An answer that is a promise is forgotten if it fails. */
  get(key: string | number, work: () => T): T {
    let answer = this.answers.get(key);
    if (answer !== undefined) return answer;
    if (this.answers.size >= this.most) this.answers.clear();
    this.answers.set(key, (answer = work()));
    if (answer instanceof Promise) answer.catch(() => this.answers.delete(key));
    return answer;
  }
}
