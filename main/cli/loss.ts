import type { Command } from 'commander';
import { z } from 'zod';
import { InputError } from '../../src/errors.ts';
import { answerRequest, type LossRequest, REQUEST_SCHEMAS } from '../../src/propagation/request.ts';
import { parseJson, problemError } from '../../src/study/json.ts';
import { checkSchema } from '../../src/study/schema-problems.ts';
import { decodeText } from '../../src/text/decode.ts';
import { readUserFile } from '../files.ts';
import { print, table } from './output.ts';

const modelSchema = z.object({ model: z.enum(['p452', 'p528', 'free-space']) });

function answer(value: unknown, source: string) {
  const model = checkSchema(modelSchema, value);
  if (!model.data) throw problemError(model.problems, source);
  const request = checkSchema<LossRequest>(REQUEST_SCHEMAS[model.data.model], value);
  if (!request.data) throw problemError(request.problems, source);
  try {
    return answerRequest(request.data);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${source}: ${error.message}`) : error;
  }
}

export function define(command: Command): void {
  command.argument('<file>', 'a JSON array of requests').action(async (file: string) => {
    const { value } = parseJson(decodeText(await readUserFile(file), file), file);
    const answers = (Array.isArray(value) ? value : [value]).map((request, i) =>
      answer(request, `${file}, request ${i + 1}`),
    );
    print(command.optsWithGlobals(), answers, () =>
      table([
        ['Request', 'Model', 'Loss, dB'],
        ...answers.map(({ edition, lossDb }, i) => [i + 1, edition, lossDb.toFixed(2)]),
      ]),
    );
  });
}
