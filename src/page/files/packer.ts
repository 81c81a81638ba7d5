import { writeLink } from '../../formats/link.ts';
import { packAssets, projectFromJson, writeProject } from '../../formats/project.ts';

/** These jobs take about a second when there is a photograph or a large mesh, so they run in a worker. */
export const PACKER = { packAssets, projectFromJson, writeProject, writeLink };
