import { spawn } from 'node:child_process';
import { once } from 'node:events';

const NEWLINE = 10;

/** A program whose output is lines of text with pixels between them. */
export class Pipe {
  /** @type {Buffer} */
  #unread = Buffer.alloc(0);

  /**
   * @param {string} command
   * @param {string[]} args
   */
  constructor(command, args) {
    this.command = command;
    this.child = spawn(command, args, { stdio: ['pipe', 'pipe', 'inherit'] });
    this.chunks = this.child.stdout[Symbol.asyncIterator]();
    // A program that cannot start has no output either, so this is awaited at once.
    this.ended = once(this.child, 'close').catch((error) => [error.message]);
  }

  /** Undefined at the end of the output. Throws if the program failed. */
  async #nextChunk() {
    const { done, value } = await this.chunks.next();
    if (!done) return /** @type {Buffer} */ (value);
    const [status] = await this.ended;
    if (status !== 0) throw new Error(`${this.command} failed: ${status}.`);
  }

  /** Undefined at the end of the output. */
  async line() {
    while (!this.#unread.includes(NEWLINE)) {
      const chunk = await this.#nextChunk();
      if (!chunk) return;
      this.#unread = Buffer.concat([this.#unread, chunk]);
    }
    const bytes = await this.bytes(this.#unread.indexOf(NEWLINE) + 1);
    return bytes.toString().slice(0, -1);
  }

  /** @param {number} count */
  async bytes(count) {
    const bytes = Buffer.allocUnsafe(count);
    for (let filled = 0; filled < count; ) {
      const chunk = this.#unread.length > 0 ? this.#unread : await this.#nextChunk();
      if (!chunk) throw new Error(`The output of ${this.command} ends within a frame.`);
      const copied = chunk.copy(bytes, filled);
      filled += copied;
      this.#unread = chunk.subarray(copied);
    }
    return bytes;
  }
}
