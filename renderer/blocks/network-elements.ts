import type { ElementDefinition, StylesheetJson } from 'cytoscape';
import type { NetworkBlock } from '../../core/blocks/blocks';
import { networkFontSize, nodeColours, type NetworkLayout, type Point } from '../../core/export/network/layout';
import type { Theme } from '../../core/export/palette';

/** Cytoscape places control points along and beside the line between the centres of an arrow's nodes. */
function curveOf(route: Point[], from: Point, to: Point) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy);
  const controls = route.slice(1, -1).map(({ x, y }) => ({ x: x - from.x, y: y - from.y }));
  const offset = (point: Point, centre: Point): string => `${point.x - centre.x}px ${point.y - centre.y}px`;
  return {
    along: controls.map(({ x, y }) => (x * dx + y * dy) / length ** 2),
    beside: controls.map(({ x, y }) => (y * dx - x * dy) / length),
    start: offset(route[0], from),
    end: offset(route[route.length - 1], to),
  };
}

/** Elements are named by their places, as users' names may hold anything. */
export function networkElements(network: NetworkBlock, layout: NetworkLayout, theme: Theme): ElementDefinition[] {
  const places = new Map(layout.nodes.map((node, place) => [node.id, place]));
  const nodes = layout.nodes.map((node, place) => ({
    data: { id: `n${place}`, place, label: node.lines.join('\n'), ...nodeColours(network, node, theme) },
    position: { x: node.x, y: node.y },
    classes: node.focus ? 'focus' : '',
  }));
  // Cytoscape's own loops vanish inside wide nodes, so a loop is drawn towards a node that nobody sees.
  const unseen = { x: -1, y: -1 };
  const edges = layout.edges.map(({ label = '', thickness, route, dashed, labelEnd, ...edge }) => {
    const [from, to] = [places.get(edge.from) ?? 0, places.get(edge.to) ?? 0];
    const curve = curveOf(route, layout.nodes[from], from === to ? unseen : layout.nodes[to]);
    return {
      data: { source: `n${from}`, target: from === to ? 'unseen' : `n${to}`, label, thickness, ...curve },
      classes: [dashed ? 'dashed' : '', labelEnd ? `label-${labelEnd}` : ''].join(' '),
    };
  });
  return [
    ...nodes,
    { data: { id: 'unseen', label: '', fill: theme.surface, border: theme.surface }, position: { ...unseen } },
    ...edges,
  ];
}

export function networkStyle(layout: NetworkLayout, theme: Theme): StylesheetJson {
  const font = { 'font-family': 'Inter Variable, system-ui, sans-serif', label: 'data(label)' };
  return [
    {
      selector: 'node',
      style: {
        ...font,
        shape: 'round-rectangle',
        width: layout.nodeWidth,
        height: layout.nodeHeight,
        color: theme.ink,
        'font-size': networkFontSize,
        'line-height': 1.2,
        'text-wrap': 'wrap',
        'text-valign': 'center',
        'background-color': 'data(fill)',
        'border-color': 'data(border)',
        'border-width': 1.25,
      },
    },
    { selector: '#unseen', style: { width: 1, height: 1, 'background-opacity': 0, 'border-width': 0, events: 'no' } },
    { selector: 'node.focus', style: { 'border-width': 2.5 } },
    {
      selector: 'edge',
      style: {
        ...font,
        width: 'data(thickness)',
        color: theme.muted,
        'font-size': networkFontSize - 1.5,
        'text-background-color': theme.surface,
        'text-background-opacity': 0.9,
        'text-background-padding': '1px',
        'line-color': theme.axis,
        'target-arrow-color': theme.axis,
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.8,
        'curve-style': 'unbundled-bezier',
        'edge-distances': 'node-position',
        'control-point-weights': 'data(along)',
        'control-point-distances': 'data(beside)',
        'source-endpoint': 'data(start)',
        'target-endpoint': 'data(end)',
      },
    },
    { selector: 'edge.label-from', style: { label: '', 'source-label': 'data(label)', 'source-text-offset': 21 } },
    { selector: 'edge.label-to', style: { label: '', 'target-label': 'data(label)', 'target-text-offset': 21 } },
    { selector: 'edge.dashed', style: { 'line-style': 'dashed' } },
    {
      selector: 'edge.lit',
      style: { 'line-color': theme.accent, 'target-arrow-color': theme.accent, color: theme.ink, 'z-index': 1 },
    },
  ];
}
