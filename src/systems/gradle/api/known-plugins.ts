import type { Build } from './model';

const ALIASES = new Map(
  Object.entries({
    kotlin: 'org.jetbrains.kotlin.jvm',
    'kotlin-android': 'org.jetbrains.kotlin.android',
    'kotlin-multiplatform': 'org.jetbrains.kotlin.multiplatform',
    'kotlin-kapt': 'org.jetbrains.kotlin.kapt',
    android: 'com.android.application',
    'android-library': 'com.android.library',
    AppPlugin: 'com.android.application',
    LibraryPlugin: 'com.android.library',
    AndroidBasePlugin: 'com.android.base',
    KotlinPluginWrapper: 'org.jetbrains.kotlin.jvm',
    KotlinAndroidPluginWrapper: 'org.jetbrains.kotlin.android',
    KotlinMultiplatformPluginWrapper: 'org.jetbrains.kotlin.multiplatform',
    JavaGradlePluginPlugin: 'java-gradle-plugin',
    SpringBootPlugin: 'org.springframework.boot',
  }),
);

const APPLIED_BY: Readonly<Record<string, readonly string[]>> = {
  publishing: ['maven-publish', 'ivy-publish'],
  base: ['java-base', 'java-platform'],
  'java-base': ['java', 'com.android.base', 'org.jetbrains.kotlin.multiplatform'],
  java: ['java-library', 'application', 'groovy', 'scala', 'war', 'java-test-fixtures', 'org.jetbrains.kotlin.jvm'],
  'java-library': ['java-gradle-plugin', 'antlr'],
  'java-gradle-plugin': [
    'kotlin-dsl',
    'groovy-gradle-plugin',
    'com.gradle.plugin-publish',
    'org.gradle.kotlin.kotlin-dsl',
  ],
  'com.android.base': [
    'com.android.application',
    'com.android.library',
    'com.android.dynamic-feature',
    'com.android.test',
  ],
};

const IMPLIED = new Map<string, string[]>();
for (const [implied, ids] of Object.entries(APPLIED_BY)) for (const id of ids) IMPLIED.set(id, [implied]);

/** The usual id of a plugin of Gradle, Kotlin or Android, given any id or the name of its class. */
export function idOfPlugin(name: string): string {
  const words = /^([A-Z]\w*)Plugin$/.exec(name)?.[1];
  return (
    ALIASES.get(name) ??
    words?.replace(/\B[A-Z]/g, '-$&').toLowerCase() ??
    name.replace(/^org\.gradle\.(?=[\w-]+$)/, '')
  );
}

/** The plugins that it applies in turn. */
export function impliedBy(id: string): readonly string[] {
  return IMPLIED.get(id) ?? [];
}

const PLUGINS_BY_EXTENSION = new Map(
  Object.entries({
    android: 'com.android.base',
    ApplicationExtension: 'com.android.application',
    AppExtension: 'com.android.application',
    BaseAppModuleExtension: 'com.android.application',
    LibraryExtension: 'com.android.library',
    DynamicFeatureExtension: 'com.android.dynamic-feature',
    TestExtension: 'com.android.test',
    KotlinMultiplatformExtension: 'org.jetbrains.kotlin.multiplatform',
    KotlinJvmProjectExtension: 'org.jetbrains.kotlin.jvm',
    KotlinAndroidProjectExtension: 'org.jetbrains.kotlin.android',
    java: 'java-base',
    sourceSets: 'java-base',
    publishing: 'publishing',
  }),
);

/** The plugin that adds an extension, where that is known. */
export function pluginOfExtension(name: string, type = name): string | undefined {
  return PLUGINS_BY_EXTENSION.get(type) ?? PLUGINS_BY_EXTENSION.get(name);
}

const CHANGES_NO_PROJECT =
  /develocity|enterprise|foojay|user-data|build-?cache|build-?scan|refreshVersions|toolchain|git-?hooks|ge\.conventions/i;

/** A plugin from elsewhere that the settings apply, and that may include or rename projects. */
export function unreadSettingsPlugin({ settings, logic }: Build): string | undefined {
  return [...settings.plugins.keys()].find(
    (id) => id.includes('.') && !CHANGES_NO_PROJECT.test(id) && !logic.scriptPlugin(id),
  );
}
