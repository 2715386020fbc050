import { Refusal } from '../../../core/common/refusal';
import { listInWords } from '../../../core/common/words';
import { api } from '../../engine/api';
import { app } from '../../engine/state.svelte';
import { upload } from '../../services/files';
import { notify } from '../../services/messages.svelte';
import { here, showItem } from '../../services/place.svelte';
import { bringDataToModel, dropOnForecast } from '../scenario/forecast/new-data';

/** A workfile is a model, or else data. Other files are told by their first lines, since a .txt may hold either. */
async function kindOf(file: File): Promise<'whole' | 'text' | 'workfile' | 'other'> {
  if (/\.pcimz?$/i.test(file.name)) return 'whole';
  if (/\.wf[12](\.gz)?$/i.test(file.name)) return 'workfile';
  if (/\.(frm|mdl)$/i.test(file.name)) return 'text';
  if (!/\.(txt|mod|eq|json)$/i.test(file.name)) return 'other';
  const head = (await file.slice(0, 100_000).text()).replace(/[\0\ufffd]/g, '');
  if (/^\s*\{[^]*"frml"/.test(head)) return 'whole';
  const first = head.split(/[\r\n]/).find((line) => /^\s*(?![\s£#!'$]|COMMENT>)./i.test(line)) ?? '';
  const opening = /^\s*(FRML\b|LIST\s|DO\s|MODEL\s*$|:\s*\w+\s*$|@(ADD|INNOV)\b|(<[^>]*>)?[^,;\t"=]+\t*=[^;,]*\w)/i;
  return opening.test(first.slice(0, 2000)) || /^\s*\w+\([^;\t"=]*\)\s*=/.test(first) ? 'text' : 'other';
}

/** A text takes its first data with it. A model that has data of its own gets further ones through the preview. */
async function importModel(file: File, data: File[], modelName?: string): Promise<void> {
  const later = (await kindOf(file)) === 'text' ? [] : data;
  const shown = here.item?.id;
  const { model, baseline, warnings, isTranslated, otherModels } = await api.models.import({
    file: await upload(file),
    data: later.length > 0 ? [] : await Promise.all(data.map(upload)),
    modelName,
  });
  async function openOthers(): Promise<void> {
    for (const name of otherModels) await importModel(file, data, name);
  }
  if (warnings.length > 0) notify(warnings.join(' '));
  if (otherModels.length > 0 && !modelName)
    notify(`${file.name} also has ${listInWords(otherModels, 4)}.`, {
      label: otherModels.length > 1 ? 'Open them too' : 'Open it too',
      run: openOthers,
    });
  // The model is listed before its baseline is solved, and a user who has opened something meanwhile stays there.
  if (here.item?.id !== shown) return;
  // The model's overview says what became of a file from another program, and why a baseline cannot be solved yet.
  if (app.item(baseline)?.revision && !isTranslated) showItem(baseline);
  else showItem(model, 'Overview');
  for (const one of later) await giveData(model, one);
}

export async function giveData(model: number, file: File): Promise<void> {
  const data = await upload(file);
  await bringDataToModel(model, data, async () => {
    const { warnings } = await api.models.takeFile({ id: model, file: data });
    notify([`The data of ${file.name} are in the model.`, ...warnings].join(' '));
  });
}

/** The model on the screen, if it is a text that has no data yet. */
async function waitingForData(): Promise<number | undefined> {
  if (here.item?.type !== 'model') return undefined;
  const { id } = here.item;
  const { equations, unread, periods } = await api.models.overview({ id });
  return equations + unread > 0 && periods.length === 0 ? id : undefined;
}

/** Imports the models among the files, and gives back the rest. What comes with one text, or after it, is its data. */
export async function importModels(files: File[], needed = false): Promise<File[]> {
  const kinds = await Promise.all(files.map(kindOf));
  const those = (...wanted: string[]): File[] => files.filter((_, i) => wanted.includes(kinds[i]));
  const [stated, possibleData] = [those('whole', 'text'), those('workfile', 'other')];
  if (stated.length === 1 && (needed || kinds.includes('text')))
    return importModel(stated[0], possibleData).then(() => []);
  const waiting = stated.length === 0 && !needed ? await waitingForData() : undefined;
  if (waiting !== undefined) {
    for (const file of files) await giveData(waiting, file);
    showItem(waiting, 'Overview');
    return [];
  }
  if (!needed && kinds.every((kind) => kind === 'other')) return dropOnForecast(files);
  const [models, rest] = [those('whole', 'text', 'workfile'), those('other')];
  if (needed && files.length > 0 && models.length === 0)
    throw new Refusal(
      `${files[0].name} is not a model. Choose an EViews workfile, a .pcim file, or a text of equations.`,
    );
  const data = needed && models.length === 1 ? rest.splice(0) : [];
  for (const file of models) {
    await importModel(file, data).catch((error: unknown) => {
      if (needed || !(error instanceof Refusal) || error.culprit.field !== 'workfile') throw error;
      rest.push(file);
    });
  }
  return rest;
}
