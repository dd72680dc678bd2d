// Draws a panel of bars for each job. The chart has its own background, so it reads the same on a light or a dark page.
import { formatRatio, formatSeconds } from './table.mjs';

const COLOURS = {
  paper: '#ffffff',
  edge: '#d0d7de',
  ink: '#1f2328',
  note: '#59636e',
  ours: '#0969da',
  peer: '#afb8c1',
};
const PANELS_ACROSS = 2;
const MARGIN = 24;
const HEADING_HEIGHT = 44;
const PANEL = { width: 400, gap: 28, nameWidth: 72, longestBar: 250 };
const BAR = { height: 14, pitch: 21 };

const text = (x, y, content, colour, attributes = '') =>
  `<text x="${x}" y="${y}" fill="${colour}" ${attributes}>${content}</text>`;

function bar({ name, seconds }, y, slowest, isOurs) {
  const length = Math.max(1, Math.round((PANEL.longestBar * seconds) / slowest));
  const [fill, ink] = isOurs ? [COLOURS.ours, COLOURS.ink] : [COLOURS.peer, COLOURS.note];
  const baseline = y + BAR.height - 3;
  return [
    text(0, baseline, name, ink),
    `<rect x="${PANEL.nameWidth}" y="${y}" width="${length}" height="${BAR.height}" rx="2" fill="${fill}"/>`,
    text(PANEL.nameWidth + length + 6, baseline, formatSeconds(seconds), ink),
  ];
}

function panel({ job, ours, peers, fastest, ratio }) {
  const tools = [ours, ...peers.filter((peer) => !peer.failed).sort((a, b) => a.seconds - b.seconds)];
  const slowest = Math.max(...tools.map((tool) => tool.seconds));
  const claim = `${formatRatio(ratio)} the speed of ${fastest.name}`;
  return [
    text(0, 14, job.name, COLOURS.ink, 'font-size="14" font-weight="bold"'),
    text(PANEL.nameWidth + PANEL.longestBar, 14, claim, COLOURS.ours, 'text-anchor="end"'),
    ...tools.flatMap((tool, index) => bar(tool, (index + 1) * BAR.pitch + 4, slowest, tool === ours)),
  ];
}

export function chart(results, cores) {
  const mostBars = Math.max(...results.map(({ peers }) => peers.length + 1));
  const panelHeight = mostBars * BAR.pitch + PANEL.gap + 12;
  const width = 2 * MARGIN + PANELS_ACROSS * PANEL.width;
  const height = MARGIN + HEADING_HEIGHT + Math.ceil(results.length / PANELS_ACROSS) * panelHeight;
  const title = `Median wall time on ${cores} cores. Shorter is better; each job has its own scale.`;

  const panels = results.flatMap((result, index) => {
    const x = MARGIN + (index % PANELS_ACROSS) * PANEL.width;
    const y = MARGIN + HEADING_HEIGHT + Math.floor(index / PANELS_ACROSS) * panelHeight;
    return [`<g transform="translate(${x} ${y})">`, ...panel(result), '</g>'];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img"`,
    '  font-family="Helvetica, Arial, sans-serif" font-size="13">',
    `<title>${title}</title>`,
    `<rect x="0.5" y="0.5" width="${width - 1}" height="${height - 1}" rx="8" fill="${COLOURS.paper}" stroke="${COLOURS.edge}"/>`,
    text(MARGIN, MARGIN + 14, title, COLOURS.note, 'font-size="14"'),
    ...panels,
    '</svg>\n',
  ].join('\n');
}
