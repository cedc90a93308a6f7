/** A map that outlives a reload, in `localStorage`, and that the page's tabs share. */
export class Stored<Value> {
  /** False once the browser has refused to store it. It then lasts as long as the page. */
  isSaved = true;
  readonly #key: string;
  readonly #isValue: (value: unknown) => boolean;
  #entries = new Map<string, Value>();

  /** Stored entries that `isValue` does not pass are left out. */
  constructor(key: string, isValue: (value: unknown) => boolean, onChangeElsewhere: () => void) {
    this.#key = key;
    this.#isValue = isValue;
    addEventListener('storage', (event) => {
      if (event.key === key || event.key === null) onChangeElsewhere();
    });
  }

  /** Read afresh, since another tab may have changed them. In the order in which they were added. */
  get entries(): ReadonlyMap<string, Value> {
    try {
      if (this.isSaved) {
        const stored: [string, Value][] = JSON.parse(localStorage.getItem(this.#key) ?? '[]');
        this.#entries = new Map(
          stored.filter(([name, value]) => typeof name === 'string' && this.#isValue(value)),
        );
      }
    } catch {
      // Storage is refused, or holds something else. What this page has stays.
    }
    return this.#entries;
  }

  /** `undefined` removes the entry. */
  set(name: string, value: Value | undefined): void {
    const entries = new Map(this.entries);
    if (value === undefined) entries.delete(name);
    else entries.set(name, value);
    this.replace(entries);
  }

  replace(entries: Iterable<readonly [string, Value]>): void {
    this.#entries = new Map(entries);
    try {
      localStorage.setItem(this.#key, JSON.stringify([...this.#entries]));
      this.isSaved = true;
    } catch {
      this.isSaved = false;
    }
  }
}
