/**
 * Stops with a plain message if this Node is not one that package.json names.
 * It runs before anything is installed, and on old versions of Node, so it is plain CommonJS with no libraries.
 */
const { engines } = require('../../package.json');

/**
 * The range's alternatives, each of which must be `^X.Y.0` (within that major version) or `>=X.Y.0`.
 * @param {string} range
 */
function alternativesOf(range) {
  return range.split('||').map((text) => {
    const match = /^(\^|>=)(\d+)\.(\d+)\.0$/.exec(text.trim());
    if (!match) throw new Error(`The Node range in package.json has a form that cannot be checked: ${text}`);
    return { major: Number(match[2]), minor: Number(match[3]), allowsLaterMajors: match[1] === '>=' };
  });
}

/**
 * Why this version of Node cannot be used, or null if it can.
 * @param {string} version such as 22.11.0
 */
function refusalOf(version) {
  const [major, minor] = version.split('.').map(Number);
  const alternatives = alternativesOf(engines.node);
  const isAllowed = alternatives.some((least) =>
    major === least.major ? minor >= least.minor : least.allowsLaterMajors && major > least.major,
  );
  if (isAllowed) return null;
  const names = alternatives.map((least) => {
    const from = least.minor > 0 ? ` (from ${least.major}.${least.minor})` : '';
    return `${least.major}${from}${least.allowsLaterMajors ? ' and later' : ''}`;
  });
  return `Flyback needs Node ${names.slice(0, -1).join(', ')}, or ${names[names.length - 1]}. This is Node ${version}. Get a newer one from https://nodejs.org.`;
}

const refusal = refusalOf(process.versions.node);
if (refusal) {
  console.error(`error: ${refusal}`);
  process.exit(1);
}
