import { expect, test } from 'vitest';
import { includeProblems } from '../../scripts/test/includes.mjs';

test.each([
  ['linear/read/reader.cpp', '"linear/profile/line.hpp"', true],
  ['grid/qr/mask.cpp', '"content/payload.hpp"', true],
  ['base/list.hpp', '"guardbar/barcode.hpp"', true],
  ['base/list.hpp', '<sys/types.h>', true],
  ['image/otsu.hpp', '"numeric/least_squares.hpp"', false],
  ['image/otsu.hpp', '<scan/families.hpp>', false],
  ['stacked/rows.cpp', '"linear/profile/line.hpp"', false],
  ['linear/read/reader.cpp', '"grid/symbol/module_grid.hpp"', false],
  ['include/guardbar/barcode.hpp', '"base/list.hpp"', false],
  ['image/otsu.hpp', '"image/../scan/families.hpp"', false],
  ['image/otsu.hpp', '"pyramid.hpp"', false],
  ['misc/tools.hpp', '<array>', false],
])('%s including %s is allowed: %s', (file, header, isAllowed) => {
  expect(includeProblems(file, `#pragma once\n\n#include ${header}\n`)).toHaveLength(isAllowed ? 0 : 1);
});
