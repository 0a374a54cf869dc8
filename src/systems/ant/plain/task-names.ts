const names = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const COMPILERS = names('javac javac2 groovyc scalac fsc kotlinc iajc ajc');
export const PACKERS = names('jar war ear zip tar aar jarjar');
export const COPIERS = names('copy move copyfile');
export const BUILD_CALLS = names('ant subant');
export const TEST_RUNNERS = names('junit junitlauncher junit4 testng');

/** They name files without needing them. */
export const BYSTANDERS = names('delete mkdir echo touch uptodate dependset chmod fail');

/** They only define what other tasks refer to. */
export const DATA_TYPES = names('path classpath fileset zipfileset dirset filelist patternset union resources files');
