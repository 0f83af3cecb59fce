import { RADARS } from '../radars/catalogue.ts';

const squeeze = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}.,]/gu, '');

/** The catalogue's id for "System 1", "sys_01", "M.1463-3 system 1", "1" or "Wind profiler". */
export function systemNamed(text: string): string | undefined {
  const name = squeeze(
    text
      .slice(0, 80)
      .normalize('NFKC')
      .replace(/^(?:itu-r )?m\.? ?1463(?:-3)?\W+/i, ''),
  );
  const number = /^(?:radar)?(?:system|syst[eè]me|sistema|sys|s)?(?:no\.?)?0*(\d+)(?:[.,]0+)?$/.exec(name)?.[1];
  const wanted = number ? `system${number}` : name.replace(/^(?:wind)?profiler(?:radar)?$/, 'windprofiler');
  return RADARS.find(({ id }) => squeeze(id) === wanted)?.id;
}

export const SYSTEM_CHOICES = `Use ${RADARS.map(({ id }) => id).join(', ')}.`;
