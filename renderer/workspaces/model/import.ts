import { Refusal } from '../../../core/common/refusal';
import { api } from '../../engine/api';
import { app } from '../../engine/state.svelte';
import { upload } from '../../shell/files';
import { notify } from '../../shell/messages.svelte';
import { here, showItem } from '../../shell/place.svelte';

/** Other files are told by their first lines, since a .txt may hold equations or data. */
async function kindOf(file: File): Promise<'pcim' | 'text' | 'other'> {
  if (/\.pcimz?$/i.test(file.name)) return 'pcim';
  if (/\.frm$/i.test(file.name)) return 'text';
  if (!/\.(txt|mod|eq|json)$/i.test(file.name)) return 'other';
  const head = await file.slice(0, 4000).text();
  if (/^\s*\{[^]*"frml"/.test(head)) return 'pcim';
  const first = head.split(/\r?\n/).find((line) => /^\s*[^\s£#!]/.test(line)) ?? '';
  return /^\s*(FRML\b|LIST\s|DO\s|(<[^>]*>)?[^,;\t"=]+=[^;,]*\w)/i.test(first) ? 'text' : 'other';
}

/** Imports the models among the files, and gives back the rest. Tables that come with one text model are its data. */
export async function importModels(files: File[], needed = false): Promise<File[]> {
  const kinds = await Promise.all(files.map(kindOf));
  const models = files.filter((_, i) => kinds[i] !== 'other');
  const rest = files.filter((_, i) => kinds[i] === 'other');
  if (needed && files.length > 0 && models.length === 0)
    throw new Refusal(`${files[0].name} is not a model. Choose a .pcim file, or a text of equations.`);
  const data = models.length === 1 && (needed || kinds.includes('text')) ? rest.splice(0) : [];
  for (const file of models) {
    const shown = here.item?.id;
    const { model, baseline, warnings } = await api.models.import({
      file: await upload(file),
      data: await Promise.all(data.map(upload)),
    });
    if (warnings.length > 0) notify(warnings.join(' '));
    // The model is listed before its baseline is solved, and a user who has opened something meanwhile stays there.
    if (here.item?.id !== shown) continue;
    // A baseline that cannot be solved yet is put right in the model.
    if (app.item(baseline)?.revision) showItem(baseline);
    else showItem(model, 'Overview');
  }
  return rest;
}
