import { posix } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { childrenOf, findAll, parseXml } from '../../core/export/office/package';

const orderOfPresentation = [
  'sldMasterIdLst',
  'notesMasterIdLst',
  'handoutMasterIdLst',
  'sldIdLst',
  'sldSz',
  'notesSz',
];

/** What would make PowerPoint or Word offer to repair a file. */
export function faultsOfPackage(bytes: Uint8Array): string[] {
  const parts = unzipSync(bytes);
  const xmlOf = (path) => parseXml(strFromU8(parts[path]));
  const valuesOf = (elements, name) => elements.map((one) => one.getAttribute(name)).filter(Boolean);
  const repeated = (values) => values.filter((value, i) => values.indexOf(value) !== i);
  const types = childrenOf(xmlOf('[Content_Types].xml'));
  const declared = valuesOf(types, 'PartName').map((name) => name.slice(1));
  const faults = [
    ...declared.filter((path) => !parts[path]).map((path) => `${path} is declared and absent`),
    ...repeated([...declared, ...valuesOf(types, 'Extension')]).map((path) => `${path} is declared twice`),
  ];

  for (const path of Object.keys(parts).filter((one) => one !== '[Content_Types].xml')) {
    const ending = path.split('.').at(-1);
    if (!declared.includes(path) && (ending === 'xml' || !valuesOf(types, 'Extension').includes(ending)))
      faults.push(`${path} has no type`);
    if (ending === 'rels') {
      const links = childrenOf(xmlOf(path));
      const targets = valuesOf(
        links.filter((link) => !link.hasAttribute('TargetMode')),
        'Target',
      );
      for (const target of targets)
        if (!parts[posix.resolve('/', path, '../..', target).slice(1)]) faults.push(`${path} leads to no ${target}`);
      faults.push(...repeated(valuesOf(links, 'Id')).map((id) => `${path} repeats ${id}`));
    }
    if (ending !== 'xml') continue;
    const root = xmlOf(path);
    const linksPath = posix.join(posix.dirname(path), '_rels', `${posix.basename(path)}.rels`);
    const known = parts[linksPath] ? valuesOf(childrenOf(xmlOf(linksPath)), 'Id') : [];
    const used = ['r:id', 'r:embed'].flatMap((name) => valuesOf(findAll(root, '*'), name));
    faults.push(...used.filter((id) => !known.includes(id)).map((id) => `${path} uses the unknown link ${id}`));
    for (const name of ['cNvPr', 'docPr', 'sldId'])
      faults.push(...repeated(valuesOf(findAll(root, name), 'id')).map((id) => `${path} repeats the id ${id}`));
    const order = childrenOf(root)
      .map(({ localName }) => orderOfPresentation.indexOf(localName))
      .filter((rank) => rank >= 0);
    if (order.some((rank, i) => rank <= order[i - 1])) faults.push(`${path} is out of order`);
  }
  return faults;
}
