const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#222222'];
const [WIDTH, HEIGHT, LEFT, TOP] = [360, 210, 64, 34];

const text = (x, y, words, anchor = 'middle', fill = '#333') =>
  `<text x="${x.toFixed(1)}" y="${y.toFixed(1)}" text-anchor="${anchor}" fill="${fill}">${words}</text>`;
const line = (points, stroke, width = 1) =>
  `<polyline fill="none" stroke="${stroke}" stroke-width="${width}" points="${points.map((p) => p.map((x) => x.toFixed(1))).join(' ')}"/>`;

/** Step curves of `{x, y}` points, with a logarithmic x axis. */
function panel({ title, xLabel, curves }) {
  const all = curves.flatMap(({ points }) => points);
  const [first, last] = [
    Math.floor(Math.min(...all.map(({ x }) => Math.log10(x)))),
    Math.ceil(Math.max(...all.map(({ x }) => Math.log10(x)))),
  ];
  const [low, high] = [Math.floor(Math.min(...all.map(({ y }) => y))), Math.ceil(Math.max(...all.map(({ y }) => y)))];
  const across = (x) => LEFT + (WIDTH * (Math.log10(x) - first)) / (last - first);
  const down = (y) => TOP + (HEIGHT * (high - y)) / (high - low);
  const parts = [text(LEFT, 20, title, 'start'), text(LEFT + WIDTH / 2, TOP + HEIGHT + 36, xLabel)];
  for (let power = first; power <= last; power++)
    parts.push(text(across(10 ** power), TOP + HEIGHT + 16, Number(`1e${power}`)));
  for (let y = low; y <= high; y += Math.ceil((high - low) / 8)) {
    parts.push(
      line(
        [
          [LEFT, down(y)],
          [LEFT + WIDTH, down(y)],
        ],
        '#ddd',
      ),
      text(LEFT - 8, down(y) + 4, y, 'end'),
    );
  }
  curves.forEach(({ name, points }, at) => {
    const steps = points.flatMap(({ x, y }, i) => [
      [across(x), down(points[i - 1]?.y ?? y)],
      [across(x), down(y)],
    ]);
    const [x, y] = steps.at(-1).map((value) => value.toFixed(1));
    parts.push(line(steps, COLOURS[at], 1.6), `<circle cx="${x}" cy="${y}" r="3" fill="${COLOURS[at]}"/>`);
    parts.push(text(LEFT + WIDTH - 42 * (curves.length - at - 0.6), 20, name, 'middle', COLOURS[at]));
  });
  return parts.join('\n');
}

/** The panels two to a row, as one SVG picture. */
export function drawCurves(panels) {
  const [width, height] = [LEFT + WIDTH + 24, TOP + HEIGHT + 52];
  const placed = panels.map(
    (one, at) => `<g transform="translate(${(at % 2) * width} ${(at >> 1) * height})">${panel(one)}</g>`,
  );
  const size = `width="${2 * width}" height="${Math.ceil(panels.length / 2) * height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12"><rect ${size} fill="white"/>\n${placed.join('\n')}</svg>\n`;
}
