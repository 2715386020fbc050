import { z } from 'zod';
import { de } from './de';
import { es } from './es';
import { fr } from './fr';
import type { Language } from './language';
import { pt } from './pt';

const en: Language = { name: 'English', decimal: '.', thousands: ',', phrases: {} };

export const languages = { en, fr, es, pt, de };

export type LanguageCode = keyof typeof languages;

export const languageSchema = z.enum(Object.keys(languages) as LanguageCode[]);
