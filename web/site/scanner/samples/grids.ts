import type { Grid } from '../../shared/label.js';

// As BWIPP encodes them.

/** QR Code of https://example.com/menu. */
export const MENU: Grid = {
  width: 25,
  rows: 25,
  rowHeight: 1,
  bits:
    '/kS/wSvQbrSLt1Xl26rK7BdZB/qq/gG1AL40PgSuKKSB5XqbdhqvdrxGZKrcjPdjF/GvLvoAcMY/lqrwVlGbr/+l1mt+6hwb' +
    'BIG5/oZ/gA==',
};

/** QR Code, at the highest level of error correction, of a network's name and password. */
export const WIFI: Grid = {
  width: 33,
  rows: 33,
  rowHeight: 1,
  bits:
    '/sSbP8Fe3JBuiIpLt1g4NduuaDrsFjxdB/qqqv4AF8gAEiYpHZgfRpZyvXwvVqbJv0HqqabJLwWfSZ4391UxsG3MU2LKqpCu' +
    'pu0k1eN9dxCZl7vlB4RSaOygx6i8tP6qCSqgr81i/YBL9cQ/kkdqsECaEYunAr+91vvF7uiJz2MErCSd/jI8+gA=',
};

/** QR Code of a GS1 Digital Link address. */
export const DIGITAL_LINK: Grid = {
  width: 29,
  rows: 29,
  rowHeight: 1,
  bits:
    '/ht7/Bfp0G6Kwrt0qbXbq/muwSHpB/qqr+AICgCqGeCRSmESV8io70D+mSdwqeXM3ZMkDzcXajo/qleRflgoY3Nv2MGmih7T' +
    'q+Yr+ABpvF/4MGtwRyUZuuGvndLPZS6s6nMEWrQv7EuZgA==',
};

/** GS1 DataMatrix of a GTIN, a date, a batch and a serial number. */
export const MEDICINE: Grid = {
  width: 20,
  rows: 20,
  rowHeight: 1,
  bits: 'qqqs9Q+LSkswcex6qlbvo4AtZZmK6ez0Rc4IClOLq+vIROvMrSzcad8czEVdmpYv//8=',
};

/** Aztec of a ticket that is compressed with zlib, as those of railways are. */
export const TICKET: Grid = {
  width: 31,
  rows: 31,
  rowHeight: 1,
  bits:
    'z2IxFeArGZM0GAQMqPoCHjmJMZMd5LyzXxZG9x2GNSvGAs7D//9AwQAdT1r/t6sdAUqECvrNMJUVAKqqqqqV1FT8uK+v11tA' +
    'V6Vq/7oWHABhPS//5wXKrAjedJOecwRSrfcauHYTImWMo4z+p01CBCsEqDEqxL6FgA==',
};

/** PDF417 of a flight. */
export const BOARDING_PASS: Grid = {
  width: 120,
  rows: 12,
  rowHeight: 3,
  bits:
    '/1R1OCsMEsYORcfV8/op/1R9QbyxngosJ7fUw/op/1RU8D69lDPo93frQ/op/1RX3yhhkKEMILa8+/op/1Rr2Cj0HTCKHoa4' +
    'g/op/1R9ezOJ0HWMUfdfE/op/1RTnCGMkMZMuedO+/op/1R+k7oZG75Mbya/e/op/1R+mSBl0RPIjffTk/op/1RRgy89G3ON' +
    'xkUYY/op/1RpwL8l3hJNPYacg/op/1Roj653mZeI5ufR0/op',
};
