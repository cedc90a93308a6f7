import bwip from 'bwip-js';
import { expect, test } from 'vitest';
import { parseGs1 } from '../../web/lib/gs1/index.js';

const strictly = (input) => parseGs1(input, { strict: true });

/** bwip-js checks its input against GS1's syntax dictionary, and so gives a second opinion. */
function encoderAccepts(text) {
  try {
    bwip.raw({ bcid: 'gs1-128', text, dontlint: false, lintreqs: false });
    return true;
  } catch (error) {
    // Which identifiers must appear together is no part of `strict`.
    return /missingAIs/i.test(String(error));
  }
}

test.each([
  ['(7006)270131', '(7006)270100', 'day may not be 00'],
  ['(4326)270131', '(4326)270100', 'day may not be 00'],
  ['(7003)2701312359', '(7003)2701002359', 'day may not be 00'],
  ['(7250)19800229', '(7250)19800200', 'day may not be 00'],
  ['(7251)198002291200', '(7251)198002291260', 'no such time'],
  ['(4324)2701002359', '(4324)2701002400', 'no such time'],
  ['(8008)2701011210', '(8008)270101121', 'must be 8, 10 or 12, not 9'],
  ['(8008)270101121059', '(8008)270101121060', 'no such time'],
  ['(7011)2701011210', '(7011)27010112', 'must be 6 or 10, not 8'],
  ['(7007)270101270228', '(7007)270101270230', 'no such day as 270230'],
  ['(7007)270101', '(7007)2701012702', 'must be 6 or 12, not 10'],
  ['(423)276250', '(423)2762', 'must be 3, 6, 9, 12 or 15, not 4'],
  ['(10)A-1', '(10)A#1', 'the character "#"'],
  ['(8010)95060A#-/', '(8010)95060a', 'only digits, capital letters'],
  ['(8030)aZ0-_z', '(8030)aZ0+/z', 'only letters, digits'],
  ['(8030)aZ0-_z', '(8030)aZ=0', 'only letters, digits'],
  ['(401)9506000A', '(401)A9506', 'company prefix'],
  ['(4300)Caf%C3%A9', '(4300)100%', 'two hexadecimal digits'],
  ['(4307)DE', '(4307)de', 'two capital letters'],
  ['(4309)18000000003600000000', '(4309)18000000010000000000', 'latitude'],
  ['(4321)1', '(4321)2', '0 or 1'],
  ['(4331)001250-', '(4331)001250+', 'minus sign'],
  ['(7040)1AB_', '(7040)1AB!', 'must end in'],
  ['(7252)9', '(7252)3', '0, 1, 2 or 9'],
  ['(7258)2/2', '(7258)3/2', 'place in a sequence'],
  ['(8001)01000200003090', '(8001)01000000003090', 'may not be 0'],
  ['(8001)01000200003010', '(8001)01000200003020', 'winding'],
  ['(8003)09506000134352A', '(8003)10614141000415A', 'start with 0'],
  ['(8006)095060001343520202', '(8006)095060001343520302', 'piece'],
  ['(8007)GB82WEST12345698765432', '(8007)GB82WEST12345698765433', 'IBAN'],
  ['(8011)0', '(8011)01', 'may not start with 0'],
  ['(8013)1987654Ad4X4bL5ttr2310c2K', '(8013)1987654Ad4X4bL5ttr2310c2L', 'should be 2K'],
])('strict takes %s and refuses %s, which passes without it', (good, bad, cause) => {
  expect(strictly(good)).toEqual(parseGs1(good));
  expect(parseGs1(bad)).toHaveLength(1);
  expect(() => strictly(bad)).toThrow(
    expect.objectContaining({ code: 'invalid-gs1', message: expect.stringContaining(cause) }),
  );
  expect([good, bad].map(encoderAccepts)).toEqual([true, false]);
});

test.each(['11', '12', '13', '15', '16', '17'])('strict leaves (%s) its day 00', (ai) => {
  expect(strictly(`(${ai})280200`)[0].date).toBe('2028-02-29');
});

test('strict refuses brackets that were encoded in the symbol', () => {
  expect(() => strictly(']C1(01)09506000134352')).toThrow('holds brackets');
});

test('parseGs1 can be handed to map', () => {
  expect(['10A#', '21B#'].flatMap(parseGs1)).toMatchObject([{ value: 'A#' }, { value: 'B#' }]);
});
