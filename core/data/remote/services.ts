import { edgarBase } from './default-dictionary';

export interface ServiceSettings {
  /** Base addresses, to which a dataset's code or path is added. */
  eurostat: string;
  edgar: string;
  /** Used for every request, in place of the system's. */
  proxy?: string;
  /** How long a service may stay silent, and how long one request may take in all. */
  silenceMs: number;
  requestMs: number;
  /** A request is repeated once after each of these pauses. */
  pausesMs: number[];
}

export const officialAddresses = {
  eurostat: 'https://ec.europa.eu/eurostat/api/dissemination/statistics/1.0/data/',
  edgar: edgarBase,
};

/** The user's own settings come first, then those of the environment. */
export function serviceSettings(own: Partial<ServiceSettings> = {}): ServiceSettings {
  return {
    silenceMs: 30_000,
    requestMs: 20 * 60_000,
    pausesMs: [1000, 4000, 10_000],
    ...own,
    eurostat: own.eurostat || process.env.CETERIS_EUROSTAT_URL || officialAddresses.eurostat,
    edgar: own.edgar || process.env.CETERIS_EDGAR_URL || officialAddresses.edgar,
  };
}

/** Copies are kept by their official address, so that they are found whichever server gave them. */
export function rebased(address: string, settings: ServiceSettings): string {
  for (const service of ['eurostat', 'edgar'] as const) {
    const official = officialAddresses[service];
    if (address.startsWith(official)) return settings[service].replace(/\/?$/, '/') + address.slice(official.length);
  }
  return address;
}
