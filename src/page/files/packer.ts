import { writeLink } from '../../formats/link.ts';
import { deskFromJson, packAssets, writeProject } from '../../formats/project.ts';

/** The jobs that take a second or so when there is a photograph or a large mesh. */
export const PACKER = { packAssets, deskFromJson, writeProject, writeLink };
