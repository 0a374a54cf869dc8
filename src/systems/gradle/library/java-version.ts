import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { textOf, UNKNOWN } from '../evaluation/values';

/** Gradle's `JavaVersion` and `JavaLanguageVersion`. */
class JavaVersion extends ScriptObject {
  constructor(private readonly major: number) {
    super();
  }

  override text(): string {
    return this.major <= 8 ? `1.${this.major}` : String(this.major);
  }

  override member({ name, args }: Call): Value | undefined {
    const other = majorOf(textOf(args[0]));
    if (name === 'majorVersion') return String(this.major);
    if (name === 'asInt' || name === 'ordinal') return this.major - (name === 'ordinal' ? 1 : 0);
    if (name === 'compareTo') return other === undefined ? UNKNOWN : this.major - other;
    if (name === 'isCompatibleWith' || name === 'canCompileOrRun')
      return other === undefined ? UNKNOWN : this.major >= other;
    const [, asked, orLater] = /^(?:isJ|j)ava(\d+)(Compatible)?$/.exec(name) ?? [];
    return asked ? (orLater ? this.major >= Number(asked) : this.major === Number(asked)) : undefined;
  }
}

function majorOf(version: string | undefined): number | undefined {
  const major = /^(?:VERSION_)?(?:1[._])?(\d+)/.exec(version ?? '')?.[1];
  return major ? Number(major) : undefined;
}

/** From `17`, `1.8`, `17.0.2` or `VERSION_1_8`. */
export function javaVersionOf(version: Value | undefined): Value {
  const major = majorOf(textOf(version));
  return major === undefined ? UNKNOWN : new JavaVersion(major);
}
