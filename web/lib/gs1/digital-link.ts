// GS1 Digital Link, uncompressed: https://host/any/path/KEY/value/QUALIFIER/value?ATTRIBUTE=value
import type { Field } from './elements.js';
import { refuse } from './refuse.js';

/** The identifiers that may start the GS1 part of a path, each with the qualifiers that may follow it. */
const QUALIFIERS_OF_KEY = new Map<string, RegExp>([
  ['01', /^((\/22)?(\/10)?(\/21)?|\/235)$/],
  ['8006', /^(\/22)?(\/10)?(\/21)?$/],
  ['414', /^(\/254|\/7040)?$/],
  ['415', /^\/8020$/],
  ['417', /^(\/7040)?$/],
  ['8004', /^(\/7040)?$/],
  ['8010', /^(\/8011)?$/],
  ['8017', /^(\/8019)?$/],
  ['8018', /^(\/8019)?$/],
  ['00', /^$/],
  ['253', /^$/],
  ['255', /^$/],
  ['401', /^$/],
  ['402', /^$/],
  ['8003', /^$/],
  ['8013', /^$/],
]);
const IDENTIFIER = /^\d{2,4}$/;
/** What GS1's Barcode Syntax Dictionary does not allow in the query. */
const NO_ATTRIBUTE = /^(03|2[12]|235|254|704[01]|801[149]|8020|804[0-3]|8200)$/;
/** The order of the qualifiers that may stand together. */
const QUALIFIER_ORDER = ['22', '10', '21'];
/** Not `URL`, which would resolve a serial number such as "%2E%2E" as a step up the path. */
const ADDRESS = /^https?:\/\/[^/?#]+([^?#]*)(?:\?([^#]*))?/i;

export const isWebAddress = (text: string): boolean => ADDRESS.test(text);

/** Pairs are taken from the end, since the owner's own part of the path may hold anything. */
function pathFields(path: string): [Field, ...Field[]] {
  const segments = path.replace(/\/$/, '').split('/');
  const qualifiers: Field[] = [];
  for (;;) {
    const [ai = '', value = ''] = segments.splice(-2);
    if (QUALIFIERS_OF_KEY.has(ai)) return [[ai, value], ...qualifiers];
    if (!IDENTIFIER.test(ai))
      throw refuse('the address is no GS1 Digital Link, whose path ends like /01/09506000134352');
    qualifiers.unshift([ai, value]);
  }
}

/** Parameters that are not named by a number, such as `linkType`, are the site's own. */
function queryFields(query: string, strict: boolean): Field[] {
  return query.split(/&|;(?=\w+=)/).flatMap((parameter): Field[] => {
    const [, name = '', value = ''] = /^([^=]*)=(.*)$/s.exec(parameter) ?? [];
    return (strict ? /^\d+$/ : IDENTIFIER).test(name) ? [[name, value]] : [];
  });
}

function unescaped([ai, value]: Field): string {
  try {
    return decodeURIComponent(value);
  } catch {
    throw refuse(`(${ai}) is ${JSON.stringify(value)}, which has a broken % escape`);
  }
}

function checkAddress(address: string, path: string): void {
  if (!/^(https?|HTTPS?):/.test(address)) throw refuse('the scheme of a Digital Link may not mix its cases');
  const [stray] = /[^\w\-.~:/?#[\]@!$&'()*+,;=%]/u.exec(address) ?? [];
  if (stray) throw refuse(`an address may not hold the character ${JSON.stringify(stray)}`);
  if (!/^\w+:\/\/[a-z\d\-.:[\]]+\//i.test(address))
    throw refuse('the host may hold only letters, digits, hyphens and dots, and a port');
  if (path.endsWith('/')) throw refuse('the path of a Digital Link may not end in a slash');
}

/** Each element stands once, and in the path if it can. */
function checkPlaces([[key], ...qualifiers]: [Field, ...Field[]], attributes: Field[]): void {
  const inPath = qualifiers.map(([ai]) => ai);
  const mayFollow = (ais: string[]) => QUALIFIERS_OF_KEY.get(key)?.test(ais.map((ai) => `/${ai}`).join(''));
  if (!mayFollow(inPath)) {
    const listed = inPath.map((ai) => `(${ai})`).join('') || 'nothing';
    throw refuse(`in the path of a Digital Link, (${key}) may not be followed by ${listed}`);
  }
  const seen = [key, ...inPath];
  for (const [ai, value] of attributes) {
    if (seen.includes(ai)) throw refuse(`the address gives (${ai}) twice`);
    seen.push(ai);
    if (mayFollow([...inPath, ai].sort((a, b) => QUALIFIER_ORDER.indexOf(a) - QUALIFIER_ORDER.indexOf(b))))
      throw refuse(`(${ai}) belongs in the path of this Digital Link, not in its query`);
    if (NO_ATTRIBUTE.test(ai)) throw refuse(`(${ai}) may not stand in the query of a Digital Link`);
    if (value.includes('+')) throw refuse(`(${ai}) holds a +, which in a query is a space. Write %2B`);
  }
}

export function splitDigitalLink(address: string, strict: boolean): Iterable<Field> {
  const [, path = '', query = ''] = ADDRESS.exec(address) ?? [];
  const inPath = pathFields(path);
  const attributes = queryFields(query, strict);
  if (strict) {
    checkAddress(address, path);
    checkPlaces(inPath, attributes);
  }

  const fields = new Map<string, string>();
  for (const field of [...inPath, ...attributes]) {
    const [ai] = field;
    let value = unescaped(field);
    // Earlier editions of the standard let a GTIN keep its printed length.
    if (ai === '01' && !strict && /^(\d{8}|\d{12,13})$/.test(value)) value = value.padStart(14, '0');
    if ((fields.get(ai) ?? value) !== value) throw refuse(`the address gives (${ai}) two different values`);
    fields.set(ai, value);
  }
  return fields;
}
