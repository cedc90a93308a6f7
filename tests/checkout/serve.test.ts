import { expect, test } from 'vitest';
import { movedPortWarning } from '../../scripts/serve.mjs';

test('a site that had to take another port says where the data of the till is', () => {
  expect(movedPortWarning('http://localhost:8081/', 8080)).toMatch(
    /port 8081.*belong to http:\/\/localhost:8080\/checkout\//s,
  );
  expect(movedPortWarning('http://localhost:8080/', 8080)).toBeUndefined();
  expect(movedPortWarning('http://localhost:80/', 80)).toBeUndefined();
  expect(movedPortWarning('http://localhost:41234/', 0)).toBeUndefined();
});
