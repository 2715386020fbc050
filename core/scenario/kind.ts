import type { Block } from '../blocks/blocks';
import { defineKind } from '../job/kind';
import { nameInSentence } from './comparison';
import { datatypes, measureInWords, unitOf } from './datatypes';
import { simulationSchema, type SimulationJob } from './job';
import { loadSimulation } from './load';
import { againstAsked, outputQuestions, scenariosAsked } from './outputs';
import { withNote, type Question } from './questions/question';
import { measureSimulation, runSimulation, type SimulationResult } from './run';

function presentSimulation(result: SimulationResult, job: SimulationJob): Block[] {
  const descriptions = new Map(Object.entries(result.descriptions));
  const called = new Map(Object.entries(result.labels ?? {}));
  const outputs = Object.entries(job.outputs).flatMap(([id, request]) => {
    const question: Question = outputQuestions[request.type];
    const [against, labels] = [againstAsked(request), request.labels];
    const scenario = scenariosAsked(request, job.scenarios).join(', ') || against;
    const describe = (name: string): string => (labels !== 'names' && called.get(name)) || describeInFull(name);
    const describeInFull = (name: string): string => (labels !== 'names' && descriptions.get(name)) || name;
    const measure = { datatype: datatypes.level, ...request };
    const plain = {
      unit: unitOf(measure.datatype),
      brief: unitOf(measure.datatype),
      words: measureInWords(measure, nameInSentence(against)),
    };
    const known = new Map(Object.entries(new Map(Object.entries(result.units ?? {})).get(id) ?? {}));
    const units = (name: string) => ({
      ...plain,
      label: describeInFull(name),
      ...known.get(name),
      ...(labels === 'names' && { label: name }),
    });
    const blocks = question.present(result.outputs[id], request, {
      id,
      scenario,
      against,
      describe,
      describeInFull,
      units,
    });
    return withNote(blocks, request.note).map((block) => ({ ...block, title: block.title ?? id }));
  });
  const columns = [{ label: 'Scenario' }, { label: 'Method' }, { label: 'Iterations', decimals: 0 }];
  const rows = Object.entries(result.stats).map(([name, { method, iterations }]) => ({
    cells: [name, method, iterations],
  }));
  return [...outputs, { type: 'table', id: 'solves', title: `Solved ${result.start}–${result.end}`, columns, rows }];
}

export const simulation = defineKind({
  schema: simulationSchema,
  load: loadSimulation,
  run: runSimulation,
  present: presentSimulation,
  measure: measureSimulation,
  tasks: Object.values(outputQuestions).flatMap(({ tasks = [] }) => tasks),
});
