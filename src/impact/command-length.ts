/**
 * cmd.exe takes 8,191 characters in a line. mvn.cmd and gradlew.bat put their arguments behind Java's own, so a list
 * has less room: the rest is for the paths of Java, the tool and the project, for options and for goals.
 */
const LONGEST_LIST = 6000;

/** Joins the items into as few lists as fit a Windows command line. */
export function commandSizedLists(items: readonly string[], separator = ','): string[] {
  const lists: string[] = [];
  for (const item of items) {
    const last = lists.at(-1);
    if (last === undefined || last.length + 1 + item.length > LONGEST_LIST) lists.push(item);
    else lists[lists.length - 1] = last + separator + item;
  }
  return lists;
}
