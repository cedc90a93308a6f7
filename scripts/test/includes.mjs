/** The folders of src, as the architecture page lists them. Those of one layer do not include each other. */
const LAYERS = [
  ['include'],
  ['base'],
  ['image'],
  ['numeric'],
  ['content'],
  ['correction'],
  ['survey'],
  ['family'],
  ['linear', 'grid', 'stacked'],
  ['track'],
  ['schedule'],
  ['scan'],
];

/** @param {string} folder */
const layerOf = (folder) => LAYERS.findIndex((layer) => layer.includes(folder));

/**
 * What is wrong with a file's includes, which may name only its own folder and those of earlier layers.
 * @param {string} file Its path from src, with forward slashes.
 * @param {string} source
 */
export function includeProblems(file, source) {
  const [own] = file.split('/');
  if (layerOf(own) < 0) return [`src/${file} is in none of the layers.`];
  return [...source.matchAll(/^\s*#\s*include\s*(["<])([^">]+)/gm)].flatMap(([, mark, header]) => {
    const [first] = header.split('/');
    // The public headers are found without their folder.
    const folder = first === 'guardbar' ? 'include' : first;
    if (mark === '<' && layerOf(folder) < 0) return [];
    if (layerOf(folder) < 0 || header.includes('..'))
      return [`src/${file} must name ${header} by its path from src.`];
    return folder === own || layerOf(folder) < layerOf(own) ? [] : [`src/${file} may not include ${header}.`];
  });
}
