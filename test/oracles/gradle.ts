import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { folderWith, runProgram } from '../support/disk';

export interface GradleAnswer {
  /** `:path folder` */
  projects: string[];
  /** `:from -> :to configuration`, with `~>` where the main compile class path does not have it. */
  declarations: string[];
}

/** Real Gradle's answer for each build. They run as nested builds of one, since a start takes seconds. */
export async function gradleAnswers(folders: string[]): Promise<GradleAnswer[]> {
  const initScript = JSON.stringify(resolve('test/oracles/gradle-answer.gradle'));
  const driver = folderWith({
    'settings.gradle': '',
    'build.gradle': `${JSON.stringify(folders)}.eachWithIndex { folder, index ->
      tasks.help.dependsOn task("build$index", type: GradleBuild) {
        dir = folder
        tasks = ['help']
        startParameter.addInitScript(file(${initScript}))
      }
    }`,
  });
  const args = ['--offline', '--no-daemon', '--quiet', '--gradle-user-home', join(driver, 'home'), 'help'];
  const env = { ...process.env, JAVA_OPTS: '-XX:TieredStopAtLevel=1 -XX:+UseSerialGC' };
  const { status, stderr } = await runProgram('gradle', args, { cwd: driver, env });
  if (status !== 0) throw new Error(`Gradle failed: ${stderr}`);
  return folders.map((folder) => JSON.parse(readFileSync(join(folder, 'answer.json'), 'utf8')));
}
