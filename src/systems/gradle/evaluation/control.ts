import { SUBJECT, type Node, type NodeOf } from '../syntax/tree';
import { renamed } from './call';
import { declareAll, Jump } from './functions';
import { Scope, ScriptObject, type Call, type Declared, type Evaluator, type Value } from './runtime';
import { anyHolds, areEqual, itemsOf, truthOf, Unknown, unknownFrom } from './values';

export function runBlock(run: Evaluator, body: readonly Node[], outer: Scope): Value {
  return body.length ? run.execute(body, new Scope(outer.script, outer, run.condition)) : null;
}

/** Where the truth is unknown, both branches run, each under that condition. */
function choose(
  run: Evaluator,
  place: Declared<Node>,
  truth: boolean | undefined,
  then: () => Value,
  otherwise: () => Value,
): Value {
  if (truth !== undefined) return truth ? then() : otherwise();
  const [first, second] = [run.perhaps(place, then), run.perhaps(place, otherwise)];
  return areEqual(first, second) ? first : unknownFrom(first, second);
}

export function runIf(run: Evaluator, node: NodeOf<'if'>, scope: Scope): Value {
  const truth = truthOf(run.evaluate(node.condition, scope));
  const place = { node: node.condition, scope };
  return choose(
    run,
    place,
    truth,
    () => runBlock(run, node.then, scope),
    () => runBlock(run, node.otherwise, scope),
  );
}

/** Tells whether a `break` ended the work. */
function untilBreak(run: Evaluator, work: () => Value): boolean {
  const { condition } = run;
  try {
    work();
    return false;
  } catch (thrown) {
    if (!(thrown instanceof Jump) || thrown.keyword === 'return') throw thrown;
    return thrown.keyword === 'break';
  } finally {
    if (!run.mayHaveReturned) run.condition = condition;
  }
}

/** As Groovy's `isCase`: a list or a pattern matches what it holds. */
function isCase(call: Call, test: Value, subject: Value): boolean | undefined {
  if (Array.isArray(test)) return anyHolds(test, (item) => areEqual(item, subject));
  const isPattern = test instanceof ScriptObject && test.types.includes('Pattern');
  return isPattern ? truthOf(call.run.member(subject, renamed(call, 'matches', [test]))) : areEqual(test, subject);
}

export function runSwitch(run: Evaluator, node: NodeOf<'switch'>, outer: Scope): Value {
  const scope = new Scope(outer.script, outer, run.condition);
  const subject = node.subject ? run.evaluate(node.subject, scope) : true;
  scope.variables.set(SUBJECT, subject);
  const call: Call = { name: '', args: [], isProperty: false, node, scope, run };
  const holds = (test: Node): boolean | undefined => {
    const value = run.evaluate(test, scope);
    return test.kind === 'block' ? truthOf(value) : isCase(call, value, subject);
  };
  const enter = (index: number): Value => {
    const branches = node.branches.slice(index, node.fallsThrough ? undefined : index + 1);
    const work = (): Value =>
      runBlock(
        run,
        branches.flatMap(({ body }) => body),
        scope,
      );
    if (!node.fallsThrough) return work();
    let value: Value = null;
    untilBreak(run, () => (value = work()));
    return value;
  };
  const from = (start: number): Value => {
    for (const [index, { tests }] of node.branches.entries()) {
      const truth = index >= start && anyHolds(tests, holds);
      if (truth !== false)
        return choose(
          run,
          { node: node.subject ?? node, scope },
          truth,
          () => enter(index),
          () => from(index + 1),
        );
    }
    const fallback = node.branches.findIndex(({ tests }) => !tests.length);
    return fallback < 0 ? null : enter(fallback);
  };
  return from(0);
}

/** Visits an item of a collection. One that may not be there is visited under that condition. */
export function visitItem(
  call: Pick<Call, 'run' | 'node' | 'scope'>,
  item: Value,
  visit: (item: Value) => Value,
): Value {
  if (!(item instanceof Unknown) || item.knowledge.exists) return visit(item);
  return call.run.perhaps(call, () => visit(item.knowledge.candidate ?? item));
}

export function runFor(run: Evaluator, node: NodeOf<'for'>, outer: Scope): Value {
  const pass = (item: Value): Value => {
    const scope = new Scope(outer.script, outer, run.condition);
    declareAll(scope, node.names, item);
    return run.execute(node.body, scope);
  };
  const place = { run, node: node.items, scope: outer };
  for (const item of [...itemsOf(run.evaluate(node.items, outer))]) {
    run.spend(1);
    if (untilBreak(run, () => visitItem(place, item, pass))) break;
  }
  return null;
}

export function runWhile(run: Evaluator, node: NodeOf<'while'>, scope: Scope): Value {
  const pass = (): Value => runBlock(run, node.body, scope);
  for (;;) {
    run.spend(10);
    const truth = truthOf(run.evaluate(node.condition, scope));
    if (truth === undefined) untilBreak(run, () => run.perhaps({ node: node.condition, scope }, pass));
    const mayHaveEnded = run.conditionalJumps;
    if (!truth || untilBreak(run, pass) || run.conditionalJumps !== mayHaveEnded) return null;
    run.execute(node.update, scope);
  }
}

/** A build is taken to succeed, so `throw` ends nothing. */
export function runJump(run: Evaluator, { keyword, label, value }: NodeOf<'jump'>, scope: Scope): Value {
  if (keyword === 'throw') return unknownFrom();
  throw new Jump(keyword, label, value ? run.evaluate(value, scope) : null);
}
