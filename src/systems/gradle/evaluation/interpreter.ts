import { LIMITS } from '../../../model/limits';
import type { Location } from '../../../model/source';
import { appendTo, memoized } from '../../../util/collections';
import { grouped } from '../../../util/wording';
import type { ClassNode, Node, NodeOf } from '../syntax/tree';
import { evaluateItems } from './arguments';
import { locationOf, renamed } from './call';
import { ScriptClass } from './classes';
import { runBlock, runFor, runIf, runJump, runSwitch, runWhile } from './control';
import { Closure, Jump, NativeAction } from './functions';
import { evaluateAccess, memberOf, resolveName } from './names';
import { evaluateBinary, evaluateUnary } from './operators';
import type { Call, Declared, Evaluator, Host, Scope, Value } from './runtime';
import { hasType, joined, Unknown, UNKNOWN, unknownFrom } from './values';
import { assign, declareVariable } from './variables';

/** Ends the evaluation of a script. */
export class LimitReached extends Error {}

const CHARACTERS_PER_STEP = 100;

/** Works out what scripts do, without doing any of it. What it cannot tell becomes an `Unknown`. */
export class Interpreter implements Evaluator {
  condition: Location | undefined;
  mayHaveReturned = false;
  conditionalJumps = 0;
  tries = 0;
  stack: Call[] = [];
  stepsLeft = 0;
  private depth = 0;
  private statement: Node | undefined;
  private statementScope: Scope | undefined;
  private readonly classes = new Map<ClassNode, ScriptClass>();

  constructor(readonly host: Host) {}

  /** Runs a script or a hook apart from whatever code asked for it. */
  isolated(work: () => void): void {
    const { condition, mayHaveReturned, tries, stack } = this;
    [this.condition, this.mayHaveReturned, this.tries, this.stack] = [undefined, false, 0, []];
    try {
      work();
    } catch (thrown) {
      if (!(thrown instanceof Jump)) throw thrown;
    } finally {
      [this.condition, this.mayHaveReturned, this.tries, this.stack] = [condition, mayHaveReturned, tries, stack];
    }
  }

  spend(steps: number): void {
    if ((this.stepsLeft -= steps) < 0) throw new LimitReached('it takes too many steps');
  }

  get lastStatement(): Location | undefined {
    const { statement: node, statementScope: scope } = this;
    return node && scope && locationOf({ node, scope });
  }

  member(target: Value, call: Call): Value {
    return this.deeper(() => memberOf(target, call));
  }

  resolve(call: Call): Value {
    return this.deeper(() => resolveName(call));
  }

  private deeper(work: () => Value): Value {
    this.enter();
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private enter(): void {
    this.spend(1);
    if (this.depth >= LIMITS.nestingDepth) throw new LimitReached(`it nests deeper than ${LIMITS.nestingDepth} levels`);
    this.depth++;
  }

  classOf(declared: Declared<ClassNode>): ScriptClass {
    return memoized(this.classes, declared.node, () => new ScriptClass(declared));
  }

  perhaps(place: Declared<Node>, work: () => Value): Value {
    const outer = this.condition;
    const { conditionalJumps } = this;
    this.condition = locationOf(place);
    try {
      const value = work();
      if (this.conditionalJumps === conditionalJumps || !this.mayHaveReturned) this.condition = outer;
      return value;
    } catch (thrown) {
      if (!(thrown instanceof Jump)) throw thrown;
      // The code that the jump would have skipped stays under the condition.
      this.conditionalJumps++;
      this.mayHaveReturned ||= thrown.keyword === 'return';
      return unknownFrom(thrown.value);
    }
  }

  execute(statements: readonly Node[], scope: Scope): Value {
    for (const node of statements) {
      if (node.kind === 'function') appendTo(scope.functions, node.name, { node, scope });
      else if (node.kind === 'variable' && (node.receiver || node.getter))
        appendTo(scope.functions, node.names[0], { node, scope });
      else if (node.kind === 'class' && node.name) scope.variables.set(node.name, this.classOf({ node, scope }));
    }
    let value: Value = null;
    for (const node of statements) {
      this.statement = node;
      this.statementScope = scope;
      value = this.evaluate(node, scope);
    }
    return value;
  }

  evaluate(node: Node, scope: Scope): Value {
    if (node.kind === 'literal') return node.value;
    this.enter();
    try {
      const value = this.valueOf(node, scope);
      if (typeof value === 'string') this.weigh(value);
      else if (value instanceof Unknown) this.weigh(value.knowledge.partialText ?? '');
      return value;
    } finally {
      this.depth--;
    }
  }

  private callAt(node: Node, scope: Scope, name: string, ...args: Value[]): Call {
    return { name, args, isProperty: false, node, scope, run: this };
  }

  private weigh(text: string): void {
    if (text.length > LIMITS.expandedCharacters)
      throw new LimitReached(`a string grows past ${grouped(LIMITS.expandedCharacters)} characters`);
    this.spend(Math.floor(text.length / CHARACTERS_PER_STEP));
  }

  private valueOf(node: Node, scope: Scope): Value {
    switch (node.kind) {
      case 'access':
        return evaluateAccess(this, node, scope);
      case 'closure':
        return new Closure({ node, scope });
      case 'template':
        return joined(node.parts.map((part) => (typeof part === 'string' ? part : this.embedded(part, scope))));
      case 'list':
      case 'map': {
        const entries = new Map<Value, Value>();
        const items = evaluateItems(this, node.items, scope, () => entries);
        return node.kind === 'map' ? entries : items;
      }
      case 'variable':
        return declareVariable(this, node, scope);
      case 'assignment':
        return assign(this, node, scope);
      case 'unary':
        return evaluateUnary(this, node, scope);
      case 'binary':
        return evaluateBinary(this, node, scope);
      case 'cast':
        return this.member(this.evaluate(node.value, scope), this.callAt(node, scope, 'asType', node.type));
      case 'is':
        return hasType(this.evaluate(node.value, scope), node.type) ?? UNKNOWN;
      case 'reference':
        return this.reference(node, scope);
      case 'if':
        return runIf(this, node, scope);
      case 'switch':
        return runSwitch(this, node, scope);
      case 'for':
        return runFor(this, node, scope);
      case 'while':
        return runWhile(this, node, scope);
      case 'jump':
        return runJump(this, node, scope);
      case 'block':
        return node.body[0]?.kind === 'variable' ? this.execute(node.body, scope) : runBlock(this, node.body, scope);
      case 'try':
        this.tries++;
        try {
          return runBlock(this, node.body, scope);
        } finally {
          this.tries--;
        }
      case 'class':
        return node.name ? null : this.anonymousObject(node, scope);
      case 'unparsed':
        this.host.noteUnparsed(locationOf({ node, scope }));
        return UNKNOWN;
      default:
        return null;
    }
  }

  /** One that only implements an `Action` or the like is a closure written out. */
  private anonymousObject(node: ClassNode, scope: Scope): Value {
    const [method, second] = node.members;
    const isFunctional = /^(Action|Spec|Callable|Transformer|Consumer|File(name)?Filter)$/.test(
      node.supertypes[0]?.name ?? '',
    );
    if (isFunctional && method?.kind === 'function' && !second) return new Closure({ node: method, scope });
    return new ScriptClass({ node, scope }).value(this.callAt(node, scope, ''));
  }

  /** A value in a string, where a class of the build's own may have its `toString`. */
  private embedded(node: Node, scope: Scope): Value {
    const value = this.evaluate(node, scope);
    if (typeof value !== 'object' || value === null) return value;
    return this.member(value, this.callAt(node, scope, 'toString'));
  }

  /** `target::name` and `target.&name`. */
  private reference(node: NodeOf<'reference'>, scope: Scope): Value {
    const target = node.target && this.evaluate(node.target, scope);
    if (node.name === 'class') return target ?? UNKNOWN;
    const targetName = node.target?.kind === 'access' && typeof node.target.name === 'string' ? node.target.name : '';
    return new NativeAction((later, args) => {
      const call = { ...renamed(later, node.name, args), scope };
      if (target === undefined || targetName === 'this') return this.resolve(call);
      const takesReceiver = /^[A-Z]/.test(targetName) && hasType(args[0] ?? null, targetName);
      return takesReceiver ? this.member(args[0] ?? null, { ...call, args: args.slice(1) }) : this.member(target, call);
    });
  }
}
