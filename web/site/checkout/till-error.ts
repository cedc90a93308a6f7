/** A refusal whose message is written for the shopkeeper: it names the cause and what to do. */
export class TillError extends Error {
  override readonly name = 'TillError';
}

/** What was typed is possible but unlikely. It is taken once the cashier has confirmed it. */
export class Doubt extends TillError {}
