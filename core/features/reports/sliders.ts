import { describerOf } from '../../model/descriptions';
import type { ItemId } from '../../project/item';
import { describerFor } from '../../report/instruments';
import type { OpenProject } from '../../engine/open-project';
import { modelType } from '../models/item-type';
import { slidersIn } from '../scenarios/sliders';

/** The scenarios' sliders, for an audience: an instrument without a description is called as the report calls it. */
export const presentedSliders = (ids: ItemId[], project: OpenProject) =>
  slidersIn(ids, project, (model, steps) => {
    const document = project.content(project.item(model, modelType));
    const [own, borrowed] = [describerOf(document), describerFor(steps, document)];
    return (name) => (own(name) === name ? borrowed(name) : own(name));
  });
