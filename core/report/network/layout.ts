import cytoscape from 'cytoscape';
import dagre from 'cytoscape-dagre';
import type { NetworkBlock } from '../blocks';
import { colourOf, mix, type Theme } from '../palette';
import { wrap } from '../wrap';

cytoscape.use(dagre);

export interface Point {
  x: number;
  y: number;
}

type Node = NetworkBlock['nodes'][number];
type Edge = NetworkBlock['edges'][number];

export interface NetworkLayout {
  width: number;
  height: number;
  nodeWidth: number;
  nodeHeight: number;
  /** At their centres. */
  nodes: (Node & Point & { lines: string[] })[];
  /** A route is the arrow's start, the control points of its curve, and its end. */
  edges: (Edge & { route: Point[]; thickness: number })[];
}

export const networkFontSize = 12;
const margin = 14;

/** A generous guess, so that the layout is the same wherever it is drawn. */
const guessWidth = (text: string): number =>
  networkFontSize * (0.53 * text.length + 0.16 * text.replace(/[^A-Z0-9%_mw]/g, '').length);

export function nodeColours(network: NetworkBlock, node: Node, theme: Theme): { fill: string; border: string } {
  const border = colourOf(network.classes.find((one) => one.id === node.class)?.colour ?? 'baseline', theme);
  return { border, fill: mix(theme.surface, border, node.focus ? 0.3 : 0.13) };
}

/** Dagre's places for nodes without size, and the points at which each arrow passes the layers between its ends. */
function layered(count: number, links: [number, number][], across: number, down: number) {
  const graph = cytoscape({
    headless: true,
    elements: [
      ...Array.from({ length: count }, (_, i) => ({ data: { id: `n${i}` } })),
      ...links.map(([from, to], i) => ({ data: { id: `e${i}`, source: `n${from}`, target: `n${to}` } })),
    ],
  });
  const options: dagre.DagreLayoutOptions = {
    name: 'dagre',
    rankDir: 'LR',
    rankSep: across,
    nodeSep: down,
    edgeSep: 8,
    fit: false,
    ranker: links.length > 300 ? 'longest-path' : 'network-simplex',
    useDagreEdgeControlPoints: true,
  };
  graph.layout(options).run();
  const centres = graph.nodes().map((node): Point => ({ ...node.position() }));
  const passes = graph.edges().map((edge, i): Point[] => {
    const [from, to] = links[i].map((node) => centres[node]);
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const length = Math.hypot(dx, dy) || 1;
    const weights: number[] = edge.scratch('controlPointWeights') ?? [];
    const distances: number[] = edge.scratch('controlPointDistances') ?? [];
    return weights
      .map((weight, k) => ({
        x: from.x + weight * dx - (distances[k] * dy) / length,
        y: from.y + weight * dy + (distances[k] * dx) / length,
      }))
      .filter((_, k) => k % 2 === 1);
  });
  graph.destroy();
  return { centres, passes };
}

/** Causes stand to the left of their effects, and arrows pass between the nodes. */
export function layOutNetwork(network: NetworkBlock): NetworkLayout {
  const lines = network.nodes.map((node) => wrap(node.label, 150, guessWidth, 3));
  const nodeWidth = Math.ceil(lines.flat().reduce((most, line) => Math.max(most, guessWidth(line)), 40)) + 18;
  const nodeHeight = lines.reduce((most, some) => Math.max(most, some.length), 1) * 1.2 * networkFontSize + 14;
  const places = new Map(network.nodes.map((node, i) => [node.id, i]));
  const edges = network.edges.filter(({ from, to }) => from !== to && places.has(from) && places.has(to));
  const links = edges.map(({ from, to }): [number, number] => [places.get(from) ?? 0, places.get(to) ?? 0]);
  const gap = edges.some((edge) => edge.label) ? 104 : 68;
  const { centres, passes } = layered(network.nodes.length, links, nodeWidth + gap, nodeHeight + 12);

  const all = [...centres, ...passes.flat()];
  const [left, top] = (['x', 'y'] as const).map((side) =>
    all.reduce((least, point) => Math.min(least, point[side]), Infinity),
  );
  for (const point of all) {
    point.x += margin + nodeWidth / 2 - left;
    point.y += margin + nodeHeight / 2 - top;
  }

  function routeOf([source, target]: [number, number], through: Point[]): Point[] {
    const [from, to] = [centres[source], centres[target]];
    const way = to.x >= from.x ? 1 : -1;
    // An arrow that runs back keeps clear of the one that runs forward.
    const drop = way < 0 ? nodeHeight / 4 : 0;
    const beside = (point: Point, distance: number, shift = 0): Point => ({
      x: point.x + way * distance,
      y: point.y + shift,
    });
    const [edge, bend] = [nodeWidth / 2, nodeWidth / 2 + 0.36 * gap];
    return [
      beside(from, edge, drop),
      beside(from, bend, drop),
      ...through.flatMap((point) => [-bend, -edge, edge, bend].map((distance) => beside(point, distance))),
      beside(to, -bend, drop),
      beside(to, -edge, drop),
    ];
  }

  return {
    width: all.reduce((most, point) => Math.max(most, point.x), 0) + nodeWidth / 2 + margin,
    height: all.reduce((most, point) => Math.max(most, point.y), 0) + nodeHeight / 2 + margin,
    nodeWidth,
    nodeHeight,
    nodes: network.nodes.map((node, i) => ({ ...node, ...centres[i], lines: lines[i] })),
    edges: edges.map((edge, i) => ({
      ...edge,
      route: routeOf(links[i], passes[i]),
      thickness: edge.weight === undefined ? 1.4 : 1 + 5 * Math.min(1, Math.abs(edge.weight) || 0),
    })),
  };
}
