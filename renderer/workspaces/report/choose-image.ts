import type { Image } from '../../../core/blocks/blocks';
import { Refusal } from '../../../core/common/refusal';
import { chooseFiles } from '../../services/files';

const mostCharacters = 1_500_000;

/** A picture that the user chooses, at most `side` pixels long. It is drawn anew, so nothing else in its file comes along. */
export async function chooseImage(side: number): Promise<Image | undefined> {
  const [file] = await chooseFiles({ accept: '.png,.jpg,.jpeg,.webp,.gif,.bmp' });
  if (!file) return undefined;
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Refusal(`${file.name} cannot be read as a picture. Choose a PNG or a JPEG file.`);
  });
  const scale = Math.min(1, side / Math.max(bitmap.width, bitmap.height));
  const [width, height] = [bitmap.width, bitmap.height].map((length) => Math.max(1, Math.round(scale * length)));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  context?.drawImage(bitmap, 0, 0, width, height);
  const dataAs = (format: Image['format']): Image => ({
    format,
    width,
    height,
    data: canvas.toDataURL(`image/${format}`, 0.88).split(',')[1],
  });
  const exact = dataAs('png');
  if (!context || (file.type !== 'image/jpeg' && exact.data.length <= mostCharacters)) return exact;
  Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: '#ffffff' }).fillRect(
    0,
    0,
    width,
    height,
  );
  return dataAs('jpeg');
}
