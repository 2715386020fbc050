import type { NetworkBlock } from '../../blocks/blocks';
import { layoutsOf, networkFontSize, nodeColours, type NetworkLayout, type Point } from '../network/layout';
import { box, rounded, type Drawing, type Mark } from './drawing';
import { measureIn } from './fonts';
import { textMark } from './lettering';
import { paper } from './press';

const at = ({ x, y }: Point): string => `${rounded(x)} ${rounded(y)}`;
const between = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** The curve that Cytoscape draws: parabolas that meet halfway between the control points. */
function arrow({ route, thickness, dashed }: NetworkLayout['edges'][number]): Mark[] {
  const [start, tip, controls] = [route[0], route[route.length - 1], route.slice(1, -1)];
  const head = 6 + thickness;
  const before = controls[controls.length - 1];
  const [dx, dy] = [Math.sign(tip.x - before.x), Math.sign(tip.y - before.y)];
  const neck = { x: tip.x - head * dx, y: tip.y - head * dy };
  const curves = controls.map(
    (control, i) => `Q${at(control)} ${at(controls[i + 1] ? between(control, controls[i + 1]) : neck)}`,
  );
  const [upper, lower] = [-1, 1].map((side) =>
    at({ x: neck.x + 0.5 * side * head * dy, y: neck.y + 0.5 * side * head * dx }),
  );
  return [
    {
      kind: 'path',
      path: `M${at(start)}${curves.join('')}`,
      stroke: paper.axis,
      thickness,
      dashes: dashed ? [6, 3] : [],
    },
    { kind: 'path', path: `M${at(tip)}L${upper}L${lower}Z`, fill: paper.axis },
  ];
}

function edgeLabel({ route, label, labelEnd }: NetworkLayout['edges'][number]): Mark[] {
  if (!label) return [];
  const leg = labelEnd === 'from' ? 0 : labelEnd === 'to' ? route.length - 2 : route.length / 2 - 1;
  const { x, y } = between(route[leg], route[leg + 1]);
  const style = { size: networkFontSize - 1.5, colour: paper.muted };
  const width = measureIn(style)(label) + 4;
  return [
    box(x - width / 2, y - 0.6 * style.size, width, 1.2 * style.size, { fill: paper.surface }),
    textMark(label, x, y - 0.7 * style.size, style, 'center'),
  ];
}

export function networkDrawing(network: NetworkBlock, roomWidth: number, roomHeight: number): Drawing {
  if (network.nodes.length === 0) return { width: 1, height: 1, marks: [] };
  const { width, height, nodeWidth, nodeHeight, nodes, edges } = layoutsOf(network)(roomWidth, roomHeight);
  const line = 1.2 * networkFontSize;
  const spots = nodes.map(({ x, y, label, note }) => ({
    left: x - nodeWidth / 2,
    right: x + nodeWidth / 2,
    top: y - nodeHeight / 2,
    bottom: y + nodeHeight / 2,
    title: label,
    entries: [{ label: note ?? '', text: '' }],
  }));
  const boxes = nodes.flatMap((node, i) => {
    const { fill, border } = nodeColours(network, node, paper);
    const top = node.y - (node.lines.length * line) / 2 - 0.1 * networkFontSize;
    return [
      box(
        spots[i].left,
        spots[i].top,
        nodeWidth,
        nodeHeight,
        { fill, stroke: border, thickness: node.focus ? 2.5 : 1.25 },
        6,
      ),
      ...node.lines.map((text, row) => textMark(text, node.x, top + row * line, { size: networkFontSize }, 'center')),
    ];
  });
  return { width, height, spots, marks: [...edges.flatMap(arrow), ...edges.flatMap(edgeLabel), ...boxes] };
}
