import { GuardbarError } from '../errors.js';

export const refuse = (problem: string): GuardbarError =>
  new GuardbarError('invalid-gs1', `Not a valid GS1 string: ${problem}.`);
