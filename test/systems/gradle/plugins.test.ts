import { expect, test } from 'vitest';
import { textAt } from '../../support/workspace';
import { buildOf, outcomeOf, SETTINGS } from './builds';

const IN_BUILD_LOGIC = {
  'settings.gradle': `pluginManagement { includeBuild 'logic' }\n${SETTINGS['settings.gradle']}`,
};

test('script plugins of buildSrc, in both DSLs, apply each other', () => {
  const workspace = buildOf({
    'buildSrc/src/main/kotlin/shop/feature.gradle.kts':
      'package shop\nplugins { id("shop.base") }\ndependencies { "api"(project(":core")) }',
    'buildSrc/src/main/groovy/shop.base.gradle': "dependencies { api project(':util') }",
    'app/build.gradle.kts': 'plugins { shop.feature }',
    'core/build.gradle': "plugins { id 'shop.base' }",
    'util/build.gradle': "plugins { id 'shop.feature' apply false }",
  });
  expect(outcomeOf(workspace)).toEqual(['app -> util', 'app -> core', 'core -> util']);
});

test("a Kotlin class of an included build is found by its catalog alias, and runs its helpers and its parent's code", () => {
  const workspace = buildOf({
    ...IN_BUILD_LOGIC,
    'gradle/libs.versions.toml': '[plugins]\nshop-feature = { id = "shop.feature" }',
    'logic/settings.gradle.kts':
      'dependencyResolutionManagement { versionCatalogs { create("libs") { from(files("../gradle/libs.versions.toml")) } } }',
    'logic/build.gradle.kts': `plugins { \`kotlin-dsl\` }
      gradlePlugin { plugins { register("feature") { id = libs.plugins.shop.feature.get().pluginId; implementationClass = "shop.Feature" } } }`,
    'logic/src/main/kotlin/Plugins.kt': `abstract class Base : Plugin<Project> {
        override fun apply(target: Project) { target.dependencies.add("api", target.project(Modules.UTIL)) }
      }
      class Feature : Base() {
        override fun apply(target: Project) = with(target) { super.apply(target); addCore() }
      }`,
    'logic/src/main/kotlin/Helpers.kt': `object Modules { const val UTIL = ":util" }
      internal fun Project.addCore(name: String = "core") { dependencies { "implementation"(project(":$name")) } }`,
    'app/build.gradle.kts': 'plugins { alias(libs.plugins.shop.feature) }',
  });
  expect(outcomeOf(workspace)).toEqual(['app -> util', 'app -> core']);
});

test('Java and Groovy classes are found by their descriptor or their name, and wait for other plugins', () => {
  const workspace = buildOf({
    'buildSrc/src/main/resources/META-INF/gradle-plugins/shop.tests.properties':
      'implementation-class=shop.TestsPlugin',
    'buildSrc/src/main/java/shop/TestsPlugin.java': `package shop;
      public class TestsPlugin implements Plugin<Project> {
        private static final String KIT = ":libs:data-test";
        @Override public void apply(final Project project) {
          project.getPlugins().withType(JavaPlugin.class, (plugin) ->
            project.getDependencies().add(JavaPlugin.TEST_IMPLEMENTATION_CONFIGURATION_NAME, project.project(KIT)));
          project.getPluginManager().withPlugin("war", new Action<AppliedPlugin>() {
            public void execute(AppliedPlugin plugin) { project.getPluginManager().apply(WebPlugin.class); }
          });
        }
      }`,
    'buildSrc/src/main/groovy/shop/WebPlugin.groovy':
      "class WebPlugin implements Plugin<Project> { void apply(Project p) { p.dependencies { api p.project(':core') } } }",
    'build.gradle': "subprojects { apply plugin: 'shop.tests' }",
    'app/build.gradle': "apply plugin: 'war'",
    'core/build.gradle': "plugins { id 'org.example.unread' }\ndependencies { implementation 'a:b:1' }",
  });
  expect(outcomeOf(workspace)).toEqual(['app ~> data-test', 'app -> core', 'core ~> data-test']);
});

test("a plugin's own extension is read after the script has set it", () => {
  const workspace = buildOf({
    'buildSrc/src/main/kotlin/Shop.kt': 'abstract class Shop { abstract val usesCore: Property<Boolean> }',
    'buildSrc/src/main/kotlin/shop.gradle.kts': `val shop = extensions.create<Shop>("shop").apply { usesCore.convention(false) }
      afterEvaluate { if (shop.usesCore.get()) dependencies.add("api", project(":core")) }`,
    'app/build.gradle.kts': 'plugins { id("shop") }\nshop { usesCore = true }',
    'util/build.gradle.kts': 'plugins { id("shop") }',
  });
  expect(outcomeOf(workspace)).toEqual(['app -> core']);
});

test("a helper's dependency lies at its call, and an overload does not swallow Gradle's own", () => {
  const workspace = buildOf({
    'buildSrc/src/main/kotlin/Helpers.kt': `enum class Module(val path: String) { CORE(":core"), UTIL(":util") }
      fun DependencyHandler.uses(module: Module) = add("api", project(module.path))
      fun DependencyHandler.implementation(all: List<String>) = all.forEach { add("implementation", it) }`,
    'app/build.gradle.kts': 'import Module.CORE\ndependencies {\n  uses(CORE)\n  implementation(project(":util"))\n}',
  });
  expect(outcomeOf(workspace)).toEqual(['app -> core', 'app -> util']);
  expect(workspace.edges.map(({ declarations }) => textAt(declarations[0].location))).toEqual([
    'uses(CORE)',
    'implementation(project(":util"))',
  ]);
});
