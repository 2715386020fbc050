import { decode, encode } from 'fast-png';
import { encode as encodeGif } from 'modern-gif';
import { Palette } from 'modern-palette';

function pixelsOf(screenshot) {
  const { width, height, channels, data } = decode(screenshot);
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let i = 0; i < width * height; i++) for (let c = 0; c < 3; c++) rgba[4 * i + c] = data[channels * i + c];
  return { width, height, rgba };
}

/** A screenshot in 256 colours, which takes under half the room. */
export async function smallPng(screenshot) {
  const { width, height, rgba } = pixelsOf(screenshot);
  const palette = new Palette({ maxColors: 256, samples: [rgba] });
  const colours = await palette.generate();
  const data = Uint8Array.from(
    { length: width * height },
    (_, i) => palette.match([...rgba.subarray(4 * i, 4 * i + 4)]).index,
  );
  const entries = colours.map(({ rgb: { r, g, b } }) => [r, g, b]);
  return encode({ width, height, data, channels: 1, palette: entries }, { zlib: { level: 9 } });
}

/** Each frame is a screenshot, and how many milliseconds it stays. */
export async function gif(frames) {
  const pictures = frames.map(({ screenshot }) => pixelsOf(screenshot));
  const [{ width, height }] = pictures;
  const timed = pictures.map(({ rgba }, i) => ({ data: rgba, delay: frames[i].delay }));
  return new Uint8Array(await encodeGif({ width, height, frames: timed }));
}
