import { expect, test, vi } from 'vitest';
import { javaRegExp, RegExpBudget } from '../../src/util/regexp';

test('a match that never ends is stopped and reported once, and no later one is tried', () => {
  const budget = new RegExpBudget();
  const onTimeout = vi.fn();
  expect(budget.run(() => /a+/.test('aa'), onTimeout)).toBe(true);
  expect(budget.run(() => /^(a+)+b/.test('a'.repeat(80)), onTimeout)).toBeUndefined();
  expect(budget.run(() => /a+/.test('aa'), onTimeout)).toBeUndefined();
  expect(onTimeout).toHaveBeenCalledOnce();
});

test("Java's leading flags count, and what only Java understands is refused", () => {
  expect(javaRegExp('(?i)a|b', { whole: true })).toEqual(/^(?:a|b)$/i);
  expect(['\\p{Alpha}', '[a-z&&[^b]]', '('].map((pattern) => javaRegExp(pattern))).toEqual(Array(3).fill(undefined));
});
