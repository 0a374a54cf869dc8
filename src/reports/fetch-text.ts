import { counted } from '../util/wording';
import type { Project } from '../model/workspace';
import type { Progress } from '../repositories/fetch/fetcher';
import type { FetchResult } from '../repositories/fetch/fetch-libraries';

function sizeText(bytes: number): string {
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}

export function progressText({ done, total, bytes }: Progress): string {
  return `${done} of ${counted(total, 'file')}, ${sizeText(bytes)}`;
}

export function fetchSummary({ id }: Project, { files, bytes }: FetchResult): string {
  if (!files.length) return `${id} needs no library files.`;
  const downloaded = files.filter(({ downloadedFrom }) => downloadedFrom).length;
  const news = downloaded ? `${downloaded} downloaded (${sizeText(bytes)})` : 'all up to date';
  return `${id} has ${counted(files.length, 'library file')}, ${news}.`;
}
