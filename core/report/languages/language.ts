/** All that a report needs of a language. */
export interface Language {
  /** In English, for the window. */
  name: string;
  decimal: string;
  thousands: string;
  /** A noun phrase as the subject of a verb, where that differs from the object which `phrases` has. */
  asSubject?(noun: string): string;
  /** By the English, in which `{0}`, `{1}` and so on stand for names, figures and other phrases. */
  phrases: Record<string, string>;
}
