/** Whether a `${property}` stands in the text. After expansion, that means one that nothing sets. */
export function hasProperty(text: string | undefined): boolean {
  return text !== undefined && text.includes('${');
}
