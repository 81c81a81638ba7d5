import { InputError } from '../../hardware/common/input-error.ts';
import { pack, Unpacker } from './packing.ts';
import { parseJson, projectFromJson, projectToJson } from './project.ts';
import { checkVersion, damaged, FORMAT_VERSION, type Project } from './project-schema.ts';

/** Firefox takes an address of up to 2²⁰ characters, and Chromium twice that. */
export const MAX_LINK_CHARACTERS = 1_000_000;
/** This limits the link's unpacked text, and separately its unpacked pictures and meshes. */
export const MAX_LINK_BYTES = 32 * 2 ** 20;

/** Returns the fragment that holds a project: `#link=`, the version, a full stop and the packed project. */
export async function writeLink(project: Project): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(await projectToJson(project)));
  const fragment = `#link=${FORMAT_VERSION}.${await pack(json)}`;
  if (fragment.length > MAX_LINK_CHARACTERS || json.length > MAX_LINK_BYTES) {
    throw new InputError('This experiment is too large for a link. Save it as a project file and send that.');
  }
  // The size of pictures and meshes is checked only as they unpack, so the link is opened once to test it.
  await readLink(fragment);
  return fragment;
}

/** Reads a whole address or just its fragment. Line breaks and closing punctuation that mail adds do no harm. */
export async function readLink(address: string): Promise<Project> {
  if (address.length > 2 * MAX_LINK_CHARACTERS) {
    throw new InputError(`This link is too long: the limit is ${MAX_LINK_CHARACTERS.toLocaleString('en')} characters.`);
  }
  const [, written, packed] = /#link=(\d+)\.([\w-]*)/.exec(address.replace(/\s|%20|%0[AD]/gi, '')) ?? [];
  if (!written) throw damaged('link', 'its start is missing or changed');
  const version = checkVersion(Number(written), 'link');
  const json = new TextDecoder().decode(await new Unpacker('link', MAX_LINK_BYTES).unpack(packed));
  return projectFromJson(parseJson(json, 'link'), version, 'link', MAX_LINK_BYTES);
}
