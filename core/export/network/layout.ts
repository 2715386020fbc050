import cytoscape from 'cytoscape';
import dagre from 'cytoscape-dagre';
import type { NetworkBlock } from '../../blocks/blocks';
import { extentOf } from '../chart/ticks';
import { colourOf, mix, type Theme } from '../palette';
import { guessEms, wrap } from '../wrap';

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
  edges: (Edge & { route: Point[]; thickness: number; labelEnd?: 'from' | 'to' })[];
}

export const networkFontSize = 12;
const margin = 16;

const guessWidth = (text: string): number => networkFontSize * guessEms(text);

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

/** An arrow from a node to itself, as of a variable on its own past, over its top right corner. */
function loopAt({ x, y }: Point, width: number, height: number): Point[] {
  const [right, top] = [x + width / 2, y - height / 2];
  return [
    [-30, 0],
    [-30, -15],
    [-10, -15],
    [-10, 0],
  ].map(([dx, dy]) => ({ x: right + dx, y: top + dy }));
}

/** Causes stand to the left of their effects, or above them, and arrows pass between the nodes. */
export function layOutNetwork(network: NetworkBlock, flow: 'across' | 'down' = 'across'): NetworkLayout {
  // All nodes are as tall as the tallest, so in a crowd one long label must not shrink the whole picture.
  const [lineWidth, mostLines] = flow === 'down' ? [120, 3] : network.nodes.length > 16 ? [160, 2] : [150, 3];
  const lines = network.nodes.map((node) => wrap(node.label, lineWidth, guessWidth, mostLines));
  const nodeWidth = Math.ceil(lines.flat().reduce((most, line) => Math.max(most, guessWidth(line)), 40)) + 18;
  const nodeHeight = lines.reduce((most, some) => Math.max(most, some.length), 1) * 1.2 * networkFontSize + 14;
  const places = new Map(network.nodes.map((node, i) => [node.id, i]));
  const placeOf = (id: string): number => places.get(id) ?? 0;
  const known = network.edges.filter(({ from, to }) => places.has(from) && places.has(to));
  const [edges, loops] = [known.filter(({ from, to }) => from !== to), known.filter(({ from, to }) => from === to)];
  const links = edges.map(({ from, to }): [number, number] => [placeOf(from), placeOf(to)]);

  // Until they are turned, x runs along the flow.
  const [length, breadth] = flow === 'across' ? [nodeWidth, nodeHeight] : [nodeHeight, nodeWidth];
  const gap = (edges.some((edge) => edge.label) ? 104 : 68) * (flow === 'across' ? 1 : 0.56);
  const { centres, passes } = layered(
    network.nodes.length,
    links,
    length + gap,
    breadth + (loops.length > 0 ? 20 : 12),
  );

  function routeOf([source, target]: [number, number], through: Point[]): Point[] {
    const [from, to] = [centres[source], centres[target]];
    const way = to.x >= from.x ? 1 : -1;
    // An arrow that runs back keeps clear of the one that runs forward.
    const drop = way < 0 ? Math.min(breadth / 4, 14) : 0;
    const beside = ({ x, y }: Point, distance: number, shift = 0): Point => ({ x: x + way * distance, y: y + shift });
    const [edge, bend] = [length / 2, length / 2 + 0.4 * gap];
    return [
      beside(from, edge, drop),
      beside(from, bend, drop),
      ...through.flatMap((point) => [-bend, -edge, edge, bend].map((distance) => beside(point, distance))),
      beside(to, -bend, drop),
      beside(to, -edge, drop),
    ];
  }

  /** Arrows that meet in a node are told apart at their other ends, so that is where their labels stand. */
  function labelEndOf(edge: Edge): 'from' | 'to' | undefined {
    if (!edge.label) return undefined;
    const crowdAt = (end: 'from' | 'to'): number =>
      edges.filter((other) => other.label && other[end] === edge[end]).length;
    const excess = crowdAt('to') - crowdAt('from');
    return excess === 0 ? undefined : excess > 0 ? 'from' : 'to';
  }

  const all = [...centres, ...passes.flat()];
  const [[first, last], [low, high]] = [extentOf([all.map(({ x }) => x)]), extentOf([all.map(({ y }) => y)])];
  const turned = (along: number, aside: number): Point =>
    flow === 'across' ? { x: along, y: aside } : { x: aside, y: along };
  const placed = ({ x, y }: Point): Point => turned(x - first + margin + length / 2, y - low + margin + breadth / 2);
  const size = turned(Math.max(0, last - first) + length + 2 * margin, Math.max(0, high - low) + breadth + 2 * margin);
  const nodes = network.nodes.map((node, i) => ({ ...node, ...placed(centres[i]), lines: lines[i] }));
  const thicknessOf = ({ weight }: Edge): number =>
    weight === undefined ? 1.4 : 1 + 5 * Math.min(1, Math.abs(weight) || 0);
  return {
    width: size.x,
    height: size.y,
    nodeWidth,
    nodeHeight,
    nodes,
    edges: [
      ...edges.map((edge, i) => ({
        ...edge,
        route: routeOf(links[i], passes[i]).map(placed),
        thickness: thicknessOf(edge),
        labelEnd: labelEndOf(edge),
      })),
      ...loops.map((edge) => ({
        ...edge,
        route: loopAt(nodes[placeOf(edge.from)], nodeWidth, nodeHeight),
        thickness: 1.4,
      })),
    ],
  };
}

/** Gives the layout for a room: across, unless that is hard to read and down is clearly larger. Each is found once. */
export function layoutsOf(network: NetworkBlock): (width: number, height: number) => NetworkLayout {
  const across = layOutNetwork(network);
  let down: NetworkLayout | undefined;
  return (width, height) => {
    const zoomOf = (layout: NetworkLayout): number => Math.min(width / layout.width, height / layout.height);
    if (width <= 0 || zoomOf(across) >= 0.85) return across;
    down ??= layOutNetwork(network, 'down');
    return zoomOf(down) > 1.1 * zoomOf(across) ? down : across;
  };
}
