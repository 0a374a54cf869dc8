import { appendTo } from '../../../util/collections';
import { members } from '../evaluation/call';
import { actionOf, configure } from '../evaluation/functions';
import { ScriptObject, type Call, type Value } from '../evaluation/runtime';
import { UNKNOWN } from '../evaluation/values';
import { service } from './common-members';
import { ExtraProperties } from './extensions';
import { hookOf } from './hooks';
import type { Build } from './model';
import { configureEach } from './project-object';

const startParameterMember = members<Build>({
  'projectProperties systemPropertiesArgs': ({ context }) => new Map(context.settings.properties),
  // The graph is that of a build which was given no task.
  'taskNames taskRequests excludedTaskNames': () => [],
  'offline isOffline': () => false,
});

function later(build: Build, call: Call): Value {
  appendTo(build.hooks, call.name, hookOf(call));
  return null;
}

const gradleMember = members<Build>({
  'settingsEvaluated projectsLoaded beforeProject afterProject projectsEvaluated': later,
  'rootProject allprojects': (build, call) => {
    if (!actionOf(call)) return call.name === 'rootProject' ? build.root : undefined;
    if (!build.projects.length) return later(build, call);
    return configureEach(call, call.name === 'rootProject' ? [build.root] : [...build.projects]);
  },
  'gradle lifecycle': ({ gradle }) => gradle,
  parent: ({ parent }) => parent?.gradle ?? null,
  startParameter: (build) => service(build, startParameterMember),
  'buildFinished taskGraph addListener addBuildListener': () => UNKNOWN,
});

/** The `gradle` of scripts. */
export class GradleObject extends ScriptObject {
  override readonly types = ['Gradle'];
  private readonly extra = new ExtraProperties(new Map());

  constructor(private readonly build: Build) {
    super();
  }

  override member(call: Call): Value | undefined {
    if (/^(ext|extra|extraProperties)$/.test(call.name)) return configure(call, this.extra);
    const own = gradleMember(this.build, call);
    return own === undefined ? this.extra.member(call) : own;
  }

  override assign(call: Call, value: Value): boolean {
    return this.extra.assign(call, value);
  }
}
