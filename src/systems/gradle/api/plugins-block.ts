import { configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { textOf, truthOf } from '../evaluation/values';
import type { Target } from './model';
import { applyPlugin } from './plugins';

/** One line of a `plugins { }` block. */
class PluginRequest extends ScriptObject {
  isApplied: boolean | undefined = true;

  constructor(
    public id: string | undefined,
    readonly call: Call,
  ) {
    super();
  }

  override member({ name, args: [first = null], isProperty }: Call): Value {
    if (name === 'apply') this.isApplied = truthOf(first);
    // An accessor of a plugin whose id has dots.
    else if (isProperty && this.id) this.id += `.${name}`;
    return this;
  }
}

class PluginsBlock extends ScriptObject {
  override readonly types = ['PluginDependenciesSpec', 'PluginDependenciesSpecScope'];
  readonly requests: PluginRequest[] = [];

  private request(id: string | undefined, call: Call): PluginRequest {
    const request = new PluginRequest(id, call);
    this.requests.push(request);
    return request;
  }

  override member(call: Call): Value | undefined {
    const {
      name,
      args: [first],
      isProperty,
    } = call;
    if (isProperty) return undefined;
    if (name === 'kotlin') return this.request(`org.jetbrains.kotlin.${textOf(first)}`, call);
    return name === 'id' || name === 'alias' ? this.request(textOf(first), call) : undefined;
  }

  override fallback(call: Call): Value | undefined {
    return call.isProperty ? this.request(call.name, call) : undefined;
  }
}

export function runPluginsBlock(target: Target, call: Call): Value {
  for (const request of configure(call, new PluginsBlock()).requests)
    if (request.isApplied) applyPlugin(target, request.id, request.call);
  return null;
}
